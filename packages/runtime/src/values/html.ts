const special = /[&<>"]/;

/** Makes text safe between tags and inside a double-quoted attribute. */
export function escapeHtml(text: string): string {
  if (!special.test(text)) return text;
  let result = '';
  let done = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const entity = code === 38 ? '&amp;' : code === 60 ? '&lt;' : code === 62 ? '&gt;' : code === 34 ? '&quot;' : undefined;
    if (entity === undefined) continue;
    result += text.slice(done, index) + entity;
    done = index + 1;
  }
  return result + text.slice(done);
}
