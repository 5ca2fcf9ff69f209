;;; chatls-symbols.el --- CHAT's symbols  -*- lexical-binding: t; coding: utf-8 -*-

;; Written by scripts/generate-highlighting from grammar/symbols.json.

(defconst chatls-symbols
  '((terminator "+..." "+..?" "+//." "+//?" "+\"/." "+!?" "+/." "+/?" "+\"." "+." "+\"" "+^" "+<"
     "+," "++" "+≋" "+≈" "." "?" "!")
    (pause "(...)" "(..)" "(.)")
    (marker "," "„" "‡" ";" ":" "ˈ" "ˌ" "^" "+" "~" "(" "$" "<" ">" "“" "”" "‹" "›" "〔" "〕")
    (ca "⇗" "↗" "→" "↘" "⇘" "∞" "≡" "≈" "≋" "⌈" "⌉" "⌊" "⌋" "↑" "↓" "↻" "≠" "∾" "⁑" "⤇" "⤆" "∙" "Ἡ"
     "∆" "∇" "°" "◉" "▁" "▔" "☺" "♋" "⁎" "∬" "Ϋ" "∮" "§" "⁇" "↫")
    (prefix "&{l=" "&}l=" "&{n=" "&}n=" "&-" "&+" "&~" "&=" "&*" "0")
    (untranscribed "xxx" "yyy" "www")
    (suffix "@sas" "@fp" "@ls" "@si" "@sl" "@wp" "@b" "@c" "@d" "@f" "@g" "@i" "@k" "@l" "@n" "@o"
     "@p" "@q" "@t" "@u" "@x" "@z" "@s"))
  "CHAT's symbols, by how they are highlighted.")

(provide 'chatls-symbols)
;;; chatls-symbols.el ends here
