// Fetched together as a game is attached, since a view goes stale when the server that would send its alert has gone.
export { GameMenu } from './game-menu.tsx';
export { StaleAlert } from './stale-alert.tsx';
