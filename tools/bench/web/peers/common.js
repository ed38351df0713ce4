// What both Express peers need, whichever way they reach the database.
import { createHmac, hash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

const secret = randomBytes(32);

export const digest = (token) => hash('sha256', token);
export const newToken = () => randomBytes(32).toString('base64url');
export const formToken = (token) => createHmac('sha256', secret).update(token).digest('base64url');

export function isGenuine(sent, token) {
  const [given, expected] = [Buffer.from(String(sent)), Buffer.from(formToken(token))];
  return given.length === expected.length && timingSafeEqual(given, expected);
}

export async function passwordMatches(password, stored) {
  const [salt, key] = stored.split(':').map((part) => Buffer.from(part, 'hex'));
  return timingSafeEqual(await promisify(scrypt)(String(password), salt, key.length), key);
}

export function securityHeaders(request, response, next) {
  response.setHeader('x-content-type-options', 'nosniff');
  response.setHeader('x-frame-options', 'SAMEORIGIN');
  response.setHeader('referrer-policy', 'same-origin');
  response.setHeader('content-security-policy', "object-src 'none'; base-uri 'self'; frame-ancestors 'self'");
  response.setHeader('cache-control', 'no-store');
  next();
}

export function readAmendment({ article = '', quantity = '', note = '' }) {
  const values = { article: String(article), quantity: Number(quantity), note: String(note) };
  const errors = [];
  if (values.article.length < 3) errors.push('Name the article.');
  if (!Number.isInteger(values.quantity) || values.quantity < 1) errors.push('Order at least one.');
  if (values.note.length > 200) errors.push('Keep the note within 200 characters.');
  return { values, errors };
}

export function listen(app) {
  const server = app.listen(Number(process.env.PORT ?? 0), '127.0.0.1', () =>
    console.log(`Listening on http://127.0.0.1:${server.address().port}`),
  );
}
