export { locationIn as spotIn } from './source-map'
