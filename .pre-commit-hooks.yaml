- id: chatls-check
  name: chatls check
  description: Report the mistakes in CHAT transcripts.
  entry: chatls check
  language: python
  files: '(?i)\.cha$'
  require_serial: true
- id: chatls-fix
  name: chatls fix
  description: Apply the safe fixes to CHAT transcripts.
  entry: chatls fix
  language: python
  files: '(?i)\.cha$'
  require_serial: true
