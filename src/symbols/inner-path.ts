// For the layers that may not import `binary`.
export { PATH_REFUSALS, refusalOfPath, type PathRefusal } from '../binary/inner-path';
