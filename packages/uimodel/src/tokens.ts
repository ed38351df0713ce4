import { XbaseTokenBuilder } from '@modelwright/xbase';
import { DefaultLexer, type Grammar, type LexerResult, type TokenBuilderOptions } from 'langium';
import { elementKeywords } from './vocabulary.ts';

// An element's name is optional, so a word that starts the next member cannot be a name everywhere, as other keywords can.

const starters = new Set([
  ...elementKeywords,
  ...'align alias bind dataAlias datasource fieldValidation first second splitPos visibility'.split(' '),
  ...'addToTable navigateTo openDialog removeFromTable searchWith sendEvent'.split(' '),
  ...'BeanValidationValidator Expression MaxLengthValidator MinLengthValidator RegexValidator'.split(' '),
]);
const beforeName = new Set(
  '. ?. .. [ ! == != && || as val var column searchfield datasource captionField descriptionField imageField addToTable removeFromTable fieldValidation'.split(
    ' ',
  ),
);

export class UimodelTokenBuilder extends XbaseTokenBuilder {
  override buildTokens(grammar: Grammar, options?: TokenBuilderOptions): ReturnType<XbaseTokenBuilder['buildTokens']> {
    const tokens = super.buildTokens(grammar, options);
    if (Array.isArray(tokens)) for (const token of tokens) if (starters.has(token.name)) token.CATEGORIES = [];
    return tokens;
  }
}

/** Reads such a word as a name where nothing else would make sense: `product.image`, or `textfield label` on a line of its own. */
export class UimodelLexer extends DefaultLexer {
  override tokenize(...args: Parameters<DefaultLexer['tokenize']>): LexerResult {
    const result = super.tokenize(...args);
    const { ID } = this.definition;
    for (const [index, token] of result.tokens.entries()) {
      const [previous, next] = [result.tokens[index - 1], result.tokens[index + 1]];
      if (!ID || !previous || !starters.has(token.image)) continue;
      const before = previous.tokenType.name;
      const endsElement =
        elementKeywords.includes(before) &&
        before !== 'tab' &&
        previous.startLine === token.startLine &&
        (next?.startLine !== token.startLine || next?.image === '}');
      const isName = beforeName.has(before) || endsElement || next?.image === '.' || (before === '(' && token.image !== 'second');
      if (isName) Object.assign(token, { tokenType: ID, tokenTypeIdx: ID.tokenTypeIdx });
    }
    return result;
  }
}
