import { credentialProperties } from '../access/authentication.ts';
import type { Context } from '../context.ts';
import { shortHash } from '../web/signer.ts';
import { filtersOf, limits, sortKeys } from './list.ts';
import { formProperties, resourcesOf, type Resource, type Shape } from './resources.ts';
import type { JsonSchema } from './scalars.ts';
import { inputSchema, objectSchema, rowSchema, valueSchema } from './schemas.ts';
import { issuesTokens } from './tokens.ts';

type Part = Record<string, unknown>;

const [string, integer] = [{ type: 'string' }, { type: 'integer' }];
const json = (schema: JsonSchema): Part => ({ content: { 'application/json': { schema } } });
const body = (schema: JsonSchema): Part => ({ required: true, ...json(schema) });
const tagged = (description: string, schema: JsonSchema): Part => ({ description, headers: { ETag: { schema: string } }, ...json(schema) });
const parameter = (place: string, name: string, schema: JsonSchema, description?: string): Part => {
  return { name, in: place, required: place === 'path', description, schema };
};

const problem = objectSchema(
  {
    type: string,
    title: string,
    status: integer,
    detail: string,
    errors: { type: 'array', items: objectSchema({ pointer: string, detail: string }) },
  },
  ['type', 'title', 'status', 'detail'],
);

const failures = {
  400: 'The parameters or the JSON cannot be read.',
  401: 'A valid token or valid credentials are needed.',
  403: 'The principal may not do this.',
  404: 'It does not exist, or is hidden from the principal.',
  409: 'Other data, or a change by someone else, is in the way.',
  412: 'It has changed since the ETag in If-Match was given.',
  422: 'The values break a rule.',
  429: 'Too many logins have failed.',
};

function problems(...statuses: (keyof typeof failures)[]): Part {
  const content = { 'application/problem+json': { schema: { $ref: '#/components/schemas/api.Problem' } } };
  return Object.fromEntries(statuses.map((status) => [status, { description: failures[status], content }]));
}

/** The OpenAPI 3.1 description of what `derive API` offers. It is the same for every principal. */
export function openApi(cx: Context): Part {
  const resources = [...resourcesOf(cx.app).values()];
  const hasTokens = issuesTokens(cx.app);
  const paths = Object.fromEntries([
    ...resources.flatMap((resource) => pathsOf(cx, resource)),
    ...(hasTokens ? [['/token', tokenPath(cx)] as const] : []),
  ]);
  const schemas = { ...Object.fromEntries(resources.map((resource) => [resource.type.name, rowSchema(resource)])), 'api.Problem': problem };
  return {
    openapi: '3.1.0',
    info: { title: cx.app.definition.name, version: shortHash(JSON.stringify([paths, schemas])) },
    servers: [{ url: `${cx.baseUrl}/api` }],
    security: hasTokens ? [{ token: [] }, {}] : [],
    paths,
    components: { schemas, ...(hasTokens && { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } }) },
  };
}

function pathsOf({ app }: Context, resource: Resource): (readonly [string, Part])[] {
  const { offers } = resource;
  const { name, identity } = resource.type;
  const row = { $ref: `#/components/schemas/${name}` };
  const key = parameter('path', 'key', string, `The id${identity ? `, or the ${identity.name}` : ''}.`);
  const [ifMatch, ifNoneMatch] = ['If-Match', 'If-None-Match'].map((header) => parameter('header', header, string));
  const operation = (verb: string, rest: Part): Part => ({ operationId: verb + name, tags: [name], ...rest });
  const input = (role: 'create' | 'edit'): Part => body(inputSchema(resource, formProperties(app, resource, role)));
  const unchanged = { 304: { description: 'It is as the ETag in If-None-Match says.' } };
  const hidden = { 204: { description: 'Saved, and now hidden from the principal.' } };

  const page = objectSchema({ items: { type: 'array', items: row }, total: integer, next: { type: ['string', 'null'] } });
  const list = operation('list', {
    parameters: [...listParameters(resource), ifNoneMatch],
    responses: { 200: tagged('One page of the rows that match.', page), ...unchanged, ...problems(400, 401, 403) },
  });
  const create = operation('create', {
    requestBody: input('create'),
    responses: { 201: tagged('The new row.', row), ...hidden, ...problems(400, 401, 403, 409, 422) },
  });
  const get = operation('get', {
    parameters: [key, ifNoneMatch],
    responses: { 200: tagged('The row.', row), ...unchanged, ...problems(401, 404) },
  });
  const update = operation('update', {
    parameters: [key, ifMatch],
    requestBody: input('edit'),
    responses: { 200: tagged('The changed row.', row), ...hidden, ...problems(400, 401, 403, 404, 409, 412, 422) },
  });
  const remove = operation('delete', {
    parameters: [key, ifMatch],
    responses: { 204: { description: 'Deleted.' }, ...problems(401, 403, 404, 409, 412) },
  });
  const download = operation('downloadFrom', {
    parameters: [key, parameter('path', 'file', string, "The file's id.")],
    responses: { 200: { description: "The file's content.", content: { 'application/octet-stream': {} } }, ...problems(401, 404) },
  });

  const paths: [string, Part][] = [
    [`/${name}`, { ...(offers.list && { get: list }), ...(offers.create && { post: create }) }],
    [`/${name}/{key}`, { get, ...(offers.edit && { patch: update }), ...(offers.delete && { delete: remove }) }],
    [`/${name}/{key}/files/{file}`, hasFiles(resource) ? { get: download } : {}],
  ];
  return paths.filter(([, operations]) => Object.keys(operations).length > 0);
}

function hasFiles({ readable, inline }: Shape): boolean {
  return readable.some(({ type }) => type === 'File' || type === 'Image') || [...inline.values()].some(hasFiles);
}

function listParameters(resource: Resource): Part[] {
  const keys = sortKeys(resource);
  return [
    parameter('query', 'q', string, 'Words that must each occur in a text field.'),
    ...(keys.length > 0 ? [parameter('query', 'sort', { type: 'string', enum: keys }, 'By default, the order of creation.')] : []),
    parameter('query', 'limit', { type: 'integer', minimum: 1, maximum: limits.most, default: limits.usual }),
    parameter('query', 'offset', { type: 'integer', minimum: 0, default: 0 }),
    ...[...filtersOf(resource)].map(([name, { property }]) => parameter('query', name, valueSchema(property))),
  ];
}

function tokenPath(cx: Context): Part {
  const credentials = objectSchema(Object.fromEntries(credentialProperties(cx).map(({ name }) => [name, string])));
  const issued = objectSchema({ token: string, expiresIn: { type: 'number', description: 'Seconds without use.' } });
  return {
    post: {
      operationId: 'login',
      security: [],
      requestBody: body(credentials),
      responses: { 201: { description: 'A token for the Authorization header.', ...json(issued) }, ...problems(400, 401, 422, 429) },
    },
    delete: { operationId: 'logout', responses: { 204: { description: 'The token is revoked.' }, ...problems(401) } },
  };
}
