# Turns the Markdown that our docs use into roff: headings, paragraphs, code, links and tables.

# Code becomes bold, and a link to another page is followed by that page's name.
function inline(text,    link, target) {
  while (match(text, /\[[^][]*\]\([^)]*\)/)) {
    split(substr(text, RSTART + 1, RLENGTH - 2), link, /\]\(/)
    target = link[2]
    sub(/#.*/, "", target)
    text = substr(text, 1, RSTART - 1) link[1] (target ~ /\.md$/ ? " (" target ")" : "") substr(text, RSTART + RLENGTH)
  }
  text = literal(text)
  while (sub(/`/, "\\fB", text)) sub(/`/, "\\fR", text)
  return text
}

/^```/ {
  in_code = !in_code
  print in_code ? ".RS 4\n.EX" : ".EE\n.RE"
  next
}
in_code { print literal($0); next }

/^# / { print ".SH DESCRIPTION"; next }
sub(/^#+ /, "") { gsub(/`/, ""); print ".SS " literal($0); next }
/^$/ { rows = 0; print ".PP"; next }

# A row becomes an entry named by its first cell and explained by its last. Those between follow, under their headings.
/^\|/ {
  last = split($0, cells, / *\| */) - 1
  if (++rows == 1) split($0, headings, / *\| */)
  if (rows <= 2) next
  tag = inline(cells[2])
  for (i = 3; i < last; i++) if (cells[i] != "") tag = tag " (" (cells[i] == "required" ? "" : headings[i] ": ") inline(cells[i]) ")"
  print ".TP\n" tag "\n\\&" inline(cells[last])
  next
}

{ print inline($0) }
