/** One participant's part of the form. */

import type { EditedParticipant, Participant } from "../server/commands";
import { button, element } from "../webviews/dom";

type Field = [name: keyof Participant, label: string, placeholder?: string];

const MAIN_FIELDS: Field[] = [
  ["role", "Role"],
  ["code", "Code"],
  ["name", "Name", "optional"],
  ["age", "Age", "years;months.days"],
  ["sex", "Sex"],
];
const FURTHER_FIELDS: Field[] = [
  ["languages", "Languages", "such as eng, spa"],
  ["group", "Group", "such as TD"],
  ["ses", "Ethnicity, class", "such as Asian,MC"],
  ["education", "Education"],
  ["custom", "Anything else"],
];

/** A value from an older file stays on offer, so that opening the form changes nothing. */
function choice(values: string[], current: string): HTMLSelectElement {
  const options = [...new Set([...values, current])].map((value) => new Option(value.replaceAll("_", " "), value));
  return element("select", {}, ...options);
}

/** `MOT` for Mother, and `PAR2` for a second Participant. */
function suggestCode(role: string, taken: string[]): string {
  const stem = role.replace("Target_", "").slice(0, 3).toUpperCase();
  let code = stem;
  for (let number = 2; taken.includes(code); number++) code = `${stem}${number}`;
  return code;
}

/** Typing in the card changes `person`. */
export function card(
  person: EditedParticipant,
  everyone: Participant[],
  roles: string[],
  remove: () => void,
): HTMLElement {
  const controls = new Map<string, HTMLInputElement | HTMLSelectElement>();
  // Someone who is already in the transcript keeps their code, as does anyone whose code was typed.
  let suggested = person.previousCode === undefined ? person.code : undefined;

  function followRole(): void {
    const code = controls.get("code");
    if (!code || (person.code && person.code !== suggested)) return;
    const taken = everyone.filter((other) => other !== person).map((other) => other.code);
    code.value = person.code = suggested = suggestCode(person.role, taken);
  }

  function field([name, label, placeholder = ""]: Field): HTMLElement {
    const values = name === "role" ? roles : name === "sex" ? ["", "female", "male"] : undefined;
    const control = values ? choice(values, person[name]) : element("input", { placeholder, spellcheck: false });
    control.name = name;
    control.value = person[name];
    control.oninput = () => {
      person[name] = control.value;
      if (name === "role") followRole();
    };
    controls.set(name, control);
    return element("label", {}, element("span", {}, label), control);
  }

  const grid = (fields: Field[]) => element("div", { className: "fields" }, ...fields.map(field));
  const open = FURTHER_FIELDS.some(([name]) => name !== "languages" && person[name]);
  return element(
    "section",
    { className: "card" },
    grid(MAIN_FIELDS),
    element("details", { open }, element("summary", {}, "More details"), grid(FURTHER_FIELDS)),
    button("Remove", remove, "remove"),
  );
}
