/** Ends a command with exit code 1, after what is wrong with the models or their tests has been printed. */
export class ModelErrors extends Error {}
