import { keepFocus } from '../shared/focus';
import './glyph-editor';

keepFocus();
