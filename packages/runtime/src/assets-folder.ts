/** The page's script and stylesheets. Every build puts them beside the code, bundled or not. */
export const assetsFolder = new URL('./assets/', import.meta.url);
