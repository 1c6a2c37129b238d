// The words beside the pictures. Users' text only ever goes in as text.

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

const inSeconds = (time) => `${time.toFixed(Math.abs(time) < 9.95 ? 1 : 0)} s`;

function peopleKey(run) {
  const used = new Set(Array.from(run.people.state, (state) => run.states[state]));
  if (run.bodies.length > run.occupants) used.add("crew");
  if (run.lifts.length) used.add("emptyCar").add("loadedCar");
  if (run.fires.length) used.add("fire");
  return Object.entries(SYMBOLS)
    .filter(([name]) => used.has(name))
    .map(([name, { words }]) => {
      const picture = Object.assign(new Image(19, 19), { src: spriteOf(name, 6).toDataURL(), alt: "" });
      return element("span", picture, words);
    });
}

/** Swatches, with each bound between its two colours. */
function scaleKey({ colours, bounds, unit }) {
  return colours.flatMap((colour, index) => {
    const swatch = element("i");
    swatch.style.background = colour;
    return [swatch, index < bounds.length ? `${bounds[index]}` : unit];
  });
}

/** What is still to come is pale. */
function personPanel(run, body) {
  const [opening, ...lines] = run.stories[body.row];
  const state = body.state === "out" ? "outside" : SYMBOLS[body.state].words;
  const steps = element("ul");
  const ending = element("p");
  for (const line of lines) {
    const [, time, words] = line.match(/^\s*([\d.]+) s {2}(.*)$/) ?? [];
    if (time === undefined) {
      ending.append(`${line} `);
    } else {
      steps.append(element("li", element("time", `${time} s`), element("span", words)));
      steps.lastChild.classList.toggle("later", Number(time) > run.time + 0.05);
    }
  }
  const place = body.isInLift ? "a lift" : body.room?.name;
  const now = `Now ${state}${place ? `, in ${place}` : ""}.`;
  return [element("h3", opening), element("p", now), steps, ending];
}

function roomPanel(run, room) {
  const inside = run.bodies.filter((body) => body.room === room && body.row < run.occupants).length;
  const facts = [`People here now: ${inside}.`];
  if (room.aset_s !== null) {
    facts.push(`ASET ${inSeconds(room.aset_s)}, by ${room.aset_criterion.replace("_", " ")}.`);
  } else if (run.air) {
    facts.push("Tenable to the end.");
  }
  if (room.rset_s !== null) facts.push(`The last person leaves at ${inSeconds(room.rset_s)}.`);
  if (room.margin_s !== null) facts.push(`Margin ${inSeconds(room.margin_s)}.`);
  const words = [element("h3", room.name), element("p", facts.join(" "))];
  return run.air ? [...words, airTable(run, room)] : words;
}

/** Of a room with several zones, the smokiest at the height of the limits, or else overall. */
function airTable(run, room) {
  const { air } = run;
  const smoke = (zone) => {
    const height = run.read(air.interface, zone);
    const [upper, lower] = [air.upper, air.lower].map((layer) => run.read(layer.extinction, zone));
    const overall = upper * (room.ceiling - height) + lower * height;
    return (air.limitHeights[zone] >= height ? upper : lower) + 1e-3 * overall;
  };
  const zone = room.zones.map((part) => part.zone).reduce((a, b) => (smoke(b) > smoke(a) ? b : a));
  const sight = (k) =>
    k * air.clear > air.signConstant ? (air.signConstant / k).toPrecision(2) : `over ${air.clear}`;
  const columns = [
    ["Visibility (m)", "extinction", sight],
    ["Temperature (°C)", "temp_c", (value) => value.toFixed(0)],
    ["CO (ppm)", "co_ppm", (value) => value.toFixed(0)],
    ["Oxygen (%)", "o2_pct", (value) => value.toFixed(1)],
    ["Radiant flux (kW/m²)", "radiation_kw_m2", (value) => value.toFixed(1)],
  ];
  const height = run.read(air.interface, zone);
  const row = (tag, cells) => element("tr", ...cells.map((cell) => element(tag, cell)));
  const readings = (layer) => columns.map(([, field, show]) => show(run.read(layer[field], zone)));
  const layers =
    height < 0.01 || height > room.ceiling - 0.01
      ? [["Floor to ceiling", height < 0.01 ? air.upper : air.lower]]
      : [[`Above ${height.toFixed(2)} m`, air.upper], [`Below ${height.toFixed(2)} m`, air.lower]];
  return element(
    "table",
    row("th", [room.zones[1] ? "In its smokiest part" : "Layer", ...columns.map(([title]) => title)]),
    ...layers.map(([words, layer]) => row("td", [words, ...readings(layer)])),
  );
}
