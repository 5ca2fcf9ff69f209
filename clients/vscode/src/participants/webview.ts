import { button, element, withCode } from "../webviews/dom";
import { card } from "./card";
import { type FormContent, type FromForm, NOBODY, type ToForm } from "./messages";
import "./webview.css";

const vscode = acquireVsCodeApi();
const send = (message: FromForm) => vscode.postMessage(message);
const problem = element("p", { className: "problem", role: "alert", hidden: true });
const submit = button("", () => undefined, "primary");

function show(content: FormContent): void {
  const { participants, roles } = content;
  const cards = element("div");
  const corpus = element("input", { name: "corpus", value: content.corpus, placeholder: "the study's name" });

  function addCard(person: (typeof participants)[number]): HTMLElement {
    const made = card(person, participants, roles, () => {
      participants.splice(participants.indexOf(person), 1);
      made.remove();
    });
    cards.append(made);
    return made;
  }

  function addParticipant(): void {
    const person = { ...NOBODY, languages: content.languages, corpus: corpus.value };
    participants.push(person);
    addCard(person).querySelector("select")?.focus();
    window.scrollTo(0, document.body.scrollHeight);
  }

  // CHAT repeats the corpus in every @ID.
  corpus.oninput = () => participants.forEach((person) => (person.corpus = corpus.value));
  Object.assign(submit, { textContent: content.submitLabel, disabled: false });
  submit.onclick = () => {
    submit.disabled = true;
    send({ kind: "submit", participants });
  };
  participants.forEach(addCard);
  document.body.replaceChildren(
    element("h1", {}, content.heading),
    element("p", { className: "hint" }, content.hint),
    element("div", { className: "fields" }, element("label", {}, element("span", {}, "Corpus"), corpus)),
    cards,
    element(
      "footer",
      {},
      problem,
      submit,
      button("Cancel", () => send({ kind: "cancel" })),
      button("Add a Participant", addParticipant, "add"),
    ),
  );
}

window.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && !event.isComposing && event.target instanceof HTMLInputElement) submit.click();
});
window.addEventListener("message", ({ data }: MessageEvent<ToForm>) => {
  problem.hidden = data.kind === "show";
  if (data.kind === "show") {
    show(data.content);
  } else {
    problem.replaceChildren(...withCode(data.message));
    submit.disabled = false;
  }
});
send({ kind: "ready" });
