/** What passes between the participants form and the extension. */

import type { EditedParticipant } from "../server/commands";

export interface FormContent {
  heading: string;
  hint: string;
  submitLabel: string;
  participants: EditedParticipant[];
  roles: string[];
  /** What a participant who is added starts with. */
  languages: string;
  corpus: string;
}

export type ToForm = { kind: "show"; content: FormContent } | { kind: "refused"; message: string };

export type FromForm = { kind: "ready" } | { kind: "cancel" } | { kind: "submit"; participants: EditedParticipant[] };

export const NOBODY: EditedParticipant = {
  code: "",
  name: "",
  role: "",
  languages: "",
  corpus: "",
  age: "",
  sex: "",
  group: "",
  ses: "",
  education: "",
  custom: "",
};
