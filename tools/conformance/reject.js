// Decides whether a case of WebDSL's `test/fail` was refused for the reason that it states.

/**
 * From the wording of an expected message to our codes for the same fault; the first row that matches counts.
 * A third column narrows a code that covers several faults, by our own message.
 */
const faults = [
  [/^syntax error/i, ['syntax/unexpected', 'syntax/character', 'unclosed']],
  [/internal error/i, []],
  [/is never used|is not used in this block/, ['unused-variable']],
  [/already defined in this context/, ['shadowing']],
  [/always denied/, ['always-denied']],
  [/rule refers to non-existing/, ['unused-rule']],
  [/rule type unknown/, ['rule-kind']],
  [/pointcut element/, ['pointcut-argument']],
  [/requires a principal/, ['no-principal']],
  [/recommended to define .* access control/, ['synchronization-access']],
  [/not allowed to restrict/, ['setting']],
  [/credential|is not a property of entity/, ['credential']],
  [/cannot be used as principal|Super entity .* does not exist|Entity type '.*' not defined/, ['unknown-entity']],
  [/collides with a|Function with name '\w+' and \d+ arg/, ['built-in-function']],
  [/Only functions (that have a return type|without arguments) can be cached/, ['cached']],
  [/must override an existing/, ['override']],
  [/redefinition requires/, ['override', 'unknown-template']],
  [/defined multiple times|[Mm]ultiple .*(definitions|overrides)|Only one access control principal/, ['duplicate']],
  [/Attribute collection with name/, ['unknown-attributes']],
  [/implicitly combined with defaults/, ['ignore-default']],
  [/Assigning to an inverse property/, ['inverse-in-variable']],
  [/[Ii]nverse|^\w+\.\w+ (is a derived property|does not exist)/, ['inverse']],
  [/defined for subtype/, ['subtype-property']],
  [/not allowed in query/, ['query']],
  [/[Ii]d (property|annotation)|name annotation|property annotation/, ['annotation']],
  [/may not inherit from itself/, ['inheritance-cycle']],
  [/should start with a Capital/, ['entity-name']],
  [/[Nn]ame:? ['"]\w+['"] is not allowed|builtin property|reserved property name|overlap with entity name/, ['reserved-name']],
  [
    /Encountered:|Expected: (collection|primitive|.* type)|'(Null|Void|Entity)' is not allowed|Reference type is not allowed/,
    ['property-type', 'ref-type'],
  ],
  [/only allowed in formal parameters|No such type ref/, ['ref-type']],
  [/not allowed in page arguments/, ['parameter-type']],
  [/has illegal type|can only be of a defined entity type/, ['global-type', 'ref-type']],
  [/Circular variable/, ['circular-variable']],
  [/may not be deleted/, ['delete-global']],
  [
    /Assignment to .* not allowed|Can only assign|not allowed (in '?inputs?|as Ref)|not assignable|cannot be edited|(Global|Session) variable \w+ is not allowed/,
    ['not-assignable'],
  ],
  [/invalid left-hand side/, ['not-assignable', 'unknown-variable']],
  [/no root page/, ['no-root-page']],
  [/cannot be an ajax template/, ['modifier']],
  [/ajax-enabled template must be called/, ['not-ajax']],
  [/only allowed (in pages|as top-level)|not allowed to be nested|nested too deeply/, ['misplaced']],
  [/Element '\w+' is required/, ['email-part']],
  [/listitem not wrapped/, ['stray-listitem']],
  [/unreachable|should check subclass type/, ['unreachable']],
  [/typecase alternative type|[Cc]annot cast/, ['cast']],
  [/'for' without 'in'/, ['loop-source']],
  [/[Dd]erive (for non-entity|from an entity)|Cannot instantiate|creation syntax|instantiation syntax/, ['not-entity']],
  [/invalid type for variable|Type cannot be determined/, ['no-type']],
  [/requires an action call/, ['event']],
  [/Return statement missing/, ['missing-return']],
  [/has no return type but/, ['unexpected-return']],
  [/Wrong operand types/, ['operand-types']],
  [/[Nn]o page with signature|Invalid url call/, ['unknown-page']],
  [/find action/, ['unknown-action']],
  [/Template with signature/, ['unknown-template']],
  [/No (global )?function/, ['unknown-function']],
  [/with signature/, ['unknown-function', 'unknown-template', 'unknown-page', 'unknown-action']],
  [/[Nn]o property|does not (have|contain) a property/, ['unknown-property']],
  [/TemplateElements argument/, ['unknown-property', 'unknown-variable']],
  [/Type (\S+ )?not defined/, ['unknown-type']],
  [/' not defined/, ['unknown-variable']],
  [/predicate should contain/, ['type-mismatch'], /predicate/],
  [/rule should contain/, ['type-mismatch'], /rule/],
  [/collection of type|collection in for-expression/, ['type-mismatch'], /collection/],
  [/case alternative with type/, ['type-mismatch'], /case alternative/],
  [/Index must be/, ['type-mismatch'], /index/],
  [/return statement in function/, ['type-mismatch'], /returned/],
  [/(of|has|have|Expected|Bool) type|compatible with|should return a boolean/, ['type-mismatch']],
  // Fragments that several of WebDSL's messages share.
  [/not defined/, ['unknown-variable', 'unknown-template', 'unknown-type', 'unknown-attributes']],
  [/does not exist/, ['unknown-entity', 'unknown-rules', 'inverse', 'override']],
  [/is not allowed/, ['reserved-name', 'property-type', 'not-assignable']],
];

/** A case's leading `//` lines. `^` marks a message that must not appear, and `#N` one that WebDSL prints N times. */
export function expectationsOf(source) {
  const lines = /^(?:\s*\/\/.*\n)*/.exec(source.replace(/\r/g, ''))[0].split('\n');
  const block = lines.slice(
    0,
    lines.findIndex((line, index) => index > 0 && line.trim() === ''),
  );
  return block.flatMap((line) => {
    const [, absent, text] = /^\s*\/\/\s*(\^?)(?:#\d+)?\s*(?:error: )?(.*\S)/.exec(line) ?? [];
    return text ? [{ text, absent: absent === '^' }] : [];
  });
}

/**
 * Gives `{ passed, cause }` for a case's text and its diagnostics (`{ code, message }`). Each expected message needs a diagnostic
 * for the same fault and the name that it quotes; how often it appears is not compared.
 * A message without a row in the table fails, unless WebDSL only warns.
 */
export function judge(source, diagnostics) {
  const expectations = expectationsOf(source);
  if (expectations.length === 0) return { passed: false, cause: 'states no expected message' };
  for (const { text, absent } of expectations) {
    const [, codes, wording = /./] = faults.find(([pattern]) => pattern.test(text)) ?? [];
    if (!codes && text.startsWith('warning:')) continue;
    if (!codes) return { passed: false, cause: `no code is known for: ${text}` };
    const [, name = ''] = /(?:[Nn]ame|[Vv]ariable|[Pp]roperty|[Ee]ntity(?: type)?|^) ?'(\w+)'/.exec(text) ?? [];
    const found = diagnostics.some(
      ({ code, message }) => codes.includes(code.replace('webdsl/', '')) && wording.test(message) && message.includes(name),
    );
    if (found === absent) return { passed: false, cause: `${absent ? 'reported' : 'did not report'} ${codes.join(' or ')} for: ${text}` };
  }
  return { passed: true };
}
