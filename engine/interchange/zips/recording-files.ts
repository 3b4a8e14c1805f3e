/** A project leaves out names that start with a dot, so an unpacked recording is a project as it stands. */
export const RECORDING_FILES = {
  about: '.recording/about.json',
  history: '.recording/history.json',
  play: '.recording/play.json',
};
/** Version 1 holds a history, and version 2 a play. */
export const RECORDING_ZIP_VERSION = 2;
