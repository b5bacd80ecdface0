export { hexValue } from '../core/chars';
