// The script of a page whose game has three dimensions.
import { startPage } from '../page.ts';
import { spaceScreenOf } from '../world-space-screen.ts';

void startPage(spaceScreenOf);
