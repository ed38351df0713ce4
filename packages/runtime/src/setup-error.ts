/** Something about the settings, the database or the machine that whoever runs the application must put right. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}
