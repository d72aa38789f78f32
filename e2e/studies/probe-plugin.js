const option = (description) => ({ type: "number", default: 0, description });

/** A decoder that guesses "no error". Its count of defects is a fingerprint of the samples that it saw. */
const probe = {
  name: "probe",
  summary: "counts defects, and misbehaves on request",
  options: {
    type: "object",
    properties: {
      pause: option("milliseconds to sleep in each shot"),
      throwAt: option("the call that throws"),
      exitAt: option("the call that ends the thread"),
    },
  },
  compile(_noisyCode, _base, { pause, throwAt, exitAt }) {
    const counters = { defects: 0 };
    const nothing = new Int32Array(new SharedArrayBuffer(4));
    let calls = 0;
    return {
      counters,
      predict(detectors, observables) {
        calls++;
        if (calls === throwAt) throw new Error("the probe gave up");
        if (calls === exitAt) process.exit(7);
        if (pause > 0) Atomics.wait(nothing, 0, 0, pause);
        counters.defects += detectors.count();
        observables.clear();
        if (process.env.PROBE_EDITED && detectors.count() > 3) observables.flip(0);
      },
      predictWithGap(detectors, observables) {
        observables.clear();
        return detectors.isZero() ? 10 : 1;
      },
    };
  },
};

export default { id: "probe", core: "*", version: process.env.PROBE_VERSION ?? "1.0.0", decoders: [probe] };
