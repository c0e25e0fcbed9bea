:- module(ti_sarif,
          [ sarif_result/4,             % +Program, +Settings, +Finding, -Result
            print_sarif/3               % +Version, +Results, +Successful
          ]).
:- use_module(library(apply), [convlist/3, foldl/5, maplist/3]).
:- use_module(library(utf8), [utf8_codes//1]).
:- use_module('../ir/program', [site_place/3]).
:- use_module('../lint/finding',
              [finding_related/3, finding_rule/2, finding_site/2, lint_rule/2]).
:- use_module(excerpt, [shown_place/4]).
:- use_module(json_document, [print_json_document/1]).
:- use_module(lint, [finding_text/3]).

/** <module> The linter's findings as SARIF 2.1.0 */

%!  sarif_result(+Program, +Settings, +Finding, -Result) is det.
%
%   Result is Finding as a ground term for print_sarif/3.

sarif_result(Program, Settings, Finding,
             json([ ruleId=Rule, level=warning, message=json([text=Text]),
                    locations=Locations, relatedLocations=Related
                  ])) :-
    finding_rule(Finding, Rule),
    finding_text(Program, Finding, Text),
    finding_site(Finding, Site),
    convlist(location(Program, Settings), [Site], Locations),
    finding_related(Program, Finding, Sites),
    convlist(location(Program, Settings), Sites, Calls),
    foldl(related, Calls, Related, 1, _).

related(json(Pairs), json([id=Id, message=json([text=Text])|Pairs]), Id, Next) :-
    Text = "This call does not finish.",
    Next is Id + 1.

location(Program, Settings, Site, json([physicalLocation=json(Physical)])) :-
    Site = site(File, _, To),
    shown_place(Program, Settings, Site, place(Name, Line, Column)),
    site_place(Program, site(File, To, To), place(_, EndLine, EndColumn)),
    file_uri(Name, URI),
    Physical = [ artifactLocation=json([uri=URI]),
                 region=json([ startLine=Line, startColumn=Column,
                               endLine=EndLine, endColumn=EndColumn
                             ])
               ].

% library(uri) is in a package that an installation may lack.
file_uri(Name, URI) :-
    atom_codes(Name, Codes),
    phrase(utf8_codes(Codes), Bytes),
    maplist(escaped, Bytes, Parts),
    (   is_absolute_file_name(Name)
    ->  atomic_list_concat(['file://'|Parts], URI)
    ;   atomic_list_concat(Parts, URI)
    ).

escaped(Byte, Part) :-
    (   Byte < 128,
        ( code_type(Byte, csym) ; memberchk(Byte, `-./~`) )
    ->  char_code(Part, Byte)
    ;   format(atom(Part), "%~|~`0t~16R~2+", [Byte])
    ).

%!  print_sarif(+Version, +Results, +Successful) is det.
%
%   Write a log of one run of term_infer Version to the current output.
%   Successful is `false` if a check did not finish or a file was not read.

print_sarif(Version, Results, Successful) :-
    findall(json([id=Rule, shortDescription=json([text=Description])]),
            lint_rule(Rule, Description),
            Rules),
    Driver = json([name=term_infer, version=Version, rules=Rules]),
    Run = json([ tool=json([driver=Driver]),
                 invocations=[json([executionSuccessful= @(Successful)])],
                 columnKind=unicodeCodePoints,
                 results=Results
               ]),
    print_json_document(json([version='2.1.0', runs=[Run]])).
