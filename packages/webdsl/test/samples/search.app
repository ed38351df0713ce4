application search

analyzer plain { tokenizer = StandardTokenizer  token filter = MagicFilter }
//                                                             ^ general/unsupported
analyzer empty { token filter = LowerCaseFilter }
//       ^ search-mapping
analyzer odd {
  tokenizer = PatternTokenizer(pattern = "(")
//                             ^ search-mapping
  token filter = SnowballPorterFilter(language = "Elvish")
//                                    ^ search-mapping
  token filter = StopFilter(words = "absent.txt")
//                          ^ missing-word-list
}

entity Plain { name : String }
entity Letter {
  subject : String (searchable(nme = topic))
//                             ^ search-mapping
  code : Secret (searchable)
//               ^ search-mapping
  about : Plain (searchable)
//               ^ empty-embedding
  reply : Letter
  search mapping {
    subject using plian
//  ^ unknown-analyzer
    reply for subclass Plain
//  ^ search-mapping
    gone
//  ^ unknown-property
    namespace by nowhere
//               ^ unknown-property
  }
}
search mapping Missing { name }
//             ^ unknown-entity

function uses(letter: Letter, wrong: PlainSearcher) {
//                                   ^ not-searchable
  var found: [Letter] := searchLetter("a", 1, 2);
  var general: Searcher := LetterSearcher.query("a").sortAsc("subject");
  log(found.length + general.count());
  log(searchPlain("a"));
//    ^ not-searchable
  log(search Letter matching subjet: "a");
//                           ^ unknown-search-field
  log(search Letter matching letter limit "ten");
//                           ^ type-mismatch
//                                        ^ type-mismatch
  log((Letter corrections matching subject: "a" similarity 2.0 / 3.0 limit 4).length);
  log(count from letter);
//               ^ type-mismatch
}

page root {}
