# Text that roff prints as it stands.
function literal(text) {
  gsub(/\\/, "\\e", text)
  gsub(/-/, "\\-", text)
  gsub(/°/, "\\(de", text)
  return (text ~ /^[.']/ ? "\\&" : "") text
}
