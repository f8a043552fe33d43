import './glyph-editor';
