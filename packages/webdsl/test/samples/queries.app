module queries

  entity Train { line : String  late : Bool := false  stops : {Station} }
  entity Express : Train { speed : Int }
  entity Station { }

  function timetable() {
    log(from Tram as t where t.line = 'x');
//           ^ unknown-entity
    log(from Train as t where t.lien = 'x');
//                            ^ unknown-property
    log(from Train as t where u.line = 'x');
//                            ^ unknown-variable
    log(from Train as t where t.late = true);
//                            ^ query
    log(from Train as t where t.speed > 100);
//                            ^ subtype-property
    log(from Train as t join t.line as l);
//                           ^ query
    log(from Train as t where shout(t.line) = ~wanted);
//                            ^ query
//                                            ^ unknown-variable
    log(from Train as t where t.stops = 1);
//                            ^ query
    log(from Train as t where t.line);
//                            ^ query
    log(from Train as t where t.line is empty);
//                            ^ query
    log(select lower() from Train);
//             ^ query
    log(from Train as t where t.line like 'a' escape 'ab');
//                            ^ query
    log(from Train as t full join t.stops as s);
//                      ^ general/unsupported
    log(from Train limit "ten");
//                       ^ type-mismatch
    log(search Train matching "night");
//             ^ not-searchable
  }
