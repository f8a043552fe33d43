import { keepFocus } from '../shared/focus';
import './preview';

keepFocus();
