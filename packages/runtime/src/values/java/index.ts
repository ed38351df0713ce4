export { JavaCollections, JavaList, JavaMap, JavaSet } from './collections.ts';
export { JavaDouble, JavaFloat, JavaInteger, JavaLong, JavaMath, JavaString, JavaStringBuilder, JavaSystem, JavaThread } from './lang.ts';
export { JavaMatcher, JavaPattern } from './regex.ts';
export {
  JavaBuildProperties,
  JavaDate,
  JavaDateFormat,
  JavaHTMLFilter,
  JavaRandom,
  JavaURLDecoder,
  JavaURLEncoder,
  JavaUUID,
} from './util.ts';
export { JavaLongToFloat, JavaMedianList } from './tools.ts';
