// The exported page.
import { fromBase64 } from '../../engine/core/saving/portable.ts';
import { worldHash } from '../../engine/debug/world-view.ts';
import { isSpatial } from '../../engine/frame/space/is-spatial.ts';
import { InputLog } from '../../engine/debug/history/play.ts';
import { GAME_GLOBAL, LOADING_ID, type PackedGame } from '../../engine/project/export/packed-game.ts';
import { faultOf, placeOf } from '../../engine/project/scripts/script-faults.ts';
import type { World } from '../../engine/schedule/world.ts';
import { Sprites } from '../render/sprites.ts';
import { download } from './download.ts';
import { Driver } from './driver.ts';
import { GameWindow } from './game-window.ts';
import { filesOfGame, worldOfGame } from './open-game.ts';
import { keepPace } from './pace.ts';
import { SAVE_KEY, zipPlay } from './play-zip.ts';
import { flatScreenOf, type MakeScreen, type WorldScreen } from './world-screen.ts';
import { Speaker } from './speaker.ts';
import { isSound } from '../../engine/core/sound-fields.ts';

/** Plays the game that the page holds. A page for a flat game has no `spaceScreenOf`. */
export async function startPage(spaceScreenOf?: MakeScreen): Promise<void> {
  // Deep enough to reach the line of a script from inside the engine.
  Error.stackTraceLimit = 50;
  const game = (globalThis as unknown as Record<string, PackedGame>)[GAME_GLOBAL];
  if (!game) return;
  document.getElementById(LOADING_ID)?.remove();
  if (game.font) {
    const font = new FontFace('Inter Variable', fromBase64(game.font), { weight: '400 700' });
    document.fonts.add(await font.load());
  }
  new Page(game, spaceScreenOf).start();
}

class Page {
  readonly #files;
  readonly #window: GameWindow;
  readonly #sprites: Sprites;
  readonly #log = new InputLog();
  #played?: { readonly world: World; readonly driver: Driver };
  #shown?: { readonly make: MakeScreen; readonly screen: WorldScreen };
  /** Given while the game runs. */
  #stop?: () => void;

  constructor(
    private readonly game: PackedGame,
    private readonly spaceScreenOf: MakeScreen | undefined,
  ) {
    this.#files = filesOfGame(game);
    // A game that runs draws in its next frame anyway.
    const drawAgain = () => this.#stop ?? requestAnimationFrame(() => this.#guarded(() => this.#draw()));
    this.#sprites = new Sprites((path) => this.#files.get(path), drawAgain);
    this.#window = new GameWindow(document.body.appendChild(document.createElement('main')), {
      name: this.#name,
      touchKeys: game.touchKeys,
      report: (values) => this.#played?.driver.controls.report(values),
      resized: drawAgain,
    });
  }

  start(): void {
    addEventListener('keydown', (event) => event.code === SAVE_KEY && !event.repeat && this.#saveRecording());
    // A script can also throw from a timer or a promise.
    addEventListener('error', ({ error }) => placeOf(error) && this.#fail(error));
    addEventListener('unhandledrejection', ({ reason }) => placeOf(reason) && this.#fail(reason));
    this.#guarded(() => {
      const world = worldOfGame(this.game);
      const driver = new Driver(world, this.#log);
      this.#played = { world, driver };
      if ([...this.#files.keys()].some(isSound)) driver.speaker = this.#makeSpeaker();
      this.#stop = keepPace(
        () => this.#guarded(() => driver.tick()),
        () => this.#guarded(() => this.#present(driver)),
      );
    });
  }

  get #name(): string {
    return this.game.document.name || 'Untitled';
  }

  #makeSpeaker(): Speaker {
    const speaker = new Speaker(this.#sprites.read, (problem) => this.#window.messages.warn(problem));
    speaker.prepare(this.#files.keys());
    return speaker;
  }

  #present(driver: Driver): void {
    if (this.#stop) driver.sound(() => this.#makeSpeaker());
    this.#draw();
  }

  #draw(): void {
    if (!this.#played) return;
    const { world, driver } = this.#played;
    const make = (isSpatial(world) && this.spaceScreenOf) || flatScreenOf;
    if (this.#shown?.make !== make)
      this.#shown = { make, screen: this.#window.show((canvas) => make(world, canvas, this.#sprites)) };
    this.#window.drew(this.#shown.screen.draw(driver.smoothing));
  }

  #guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    console.error(error);
    this.#stop?.();
    this.#stop = undefined;
    this.#played?.driver.speaker?.stop();
    const again = { label: 'Start again', run: () => location.reload() };
    const save = { label: 'Save a recording', run: () => this.#saveRecording() };
    this.#window.messages.stop([faultOf(error, this.#played?.world)], this.#played ? [save, again] : [again]);
  }

  #saveRecording(): void {
    if (!this.#played) return;
    const { world } = this.#played;
    const play = this.#log.write(world.clock.time.tick, worldHash(world));
    download(`${this.#name}.recording.zip`, zipPlay(this.#files, this.game.scene, play), 'application/zip');
  }
}
