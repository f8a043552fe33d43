import { keepFocus } from './focus';
import './preview';

keepFocus();
