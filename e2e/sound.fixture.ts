const RATE = 8000;

/** A WAV file of a tone. */
export function wave(seconds: number): Uint8Array {
  const samples = Uint8Array.from({ length: seconds * RATE }, (_, at) => (at % 20 < 10 ? 100 : 156));
  const head = Buffer.alloc(44);
  head.write('RIFF....WAVEfmt ');
  head.write('data', 36);
  const words = { 4: 36 + samples.length, 16: 16, 20: 0x10001, 24: RATE, 28: RATE, 32: 0x80001, 40: samples.length };
  for (const [at, value] of Object.entries(words)) head.writeUInt32LE(value, Number(at));
  return new Uint8Array(Buffer.concat([head, samples]));
}

/** Runs in the page. `audio` holds each source that was started, and the node that leads to the loudspeakers. */
export function tapAudio(): void {
  const audio = (window.audio = { started: [], output: undefined });
  const { start } = AudioBufferSourceNode.prototype;
  const { connect } = AudioNode.prototype;
  AudioBufferSourceNode.prototype.start = function (...operands) {
    audio.started.push(this);
    start.apply(this, operands);
  };
  AudioNode.prototype.connect = function (to) {
    if (to instanceof AudioDestinationNode) audio.output = this;
    return connect.call(this, to);
  };
}

export const heardSounds = (page) =>
  page.evaluate(() =>
    window.audio.started.map(({ buffer, loop }) => `${+buffer.duration.toFixed(2)} s${loop ? ', loops' : ''}`),
  );
