:- module(contract_package_examples,
          [ package_examples/1          % -Goals
          ]).

/** <module> Calls that succeed, for the predicates of the packages

They are of the class `effect` of examples.pl. Nothing here opens a connection:
an address is only text.
*/

%!  package_examples(-Goals) is multi.

package_examples(
    [ iri_normalized('a:/b/../c', _), iri_normalized(b, 'a:/c/d', _),
      uri_authority_components('u@h:1', _), uri_components('a:/b?c=d', _),
      uri_authority_components(_, uri_authority(_, _, h, 1)),
      uri_components(_, uri_components(a, _, '/b', _, _)), uri_encoded(path, 'a b', _),
      uri_encoded(path, _, 'a%20b'), uri_iri('a:b', _), uri_iri(_, 'a:b'),
      uri_is_global('ab:c'), uri_normalized('a:/b/../c', _), uri_normalized(b, 'a:/c/d', _),
      uri_normalized_iri('a:b', _), uri_normalized_iri(b, 'a:/c/d', _),
      uri_query_components('a=b&c=d', _), uri_query_components(_, [a=b, c(d), e-1]),
      uri_resolve(b, 'a:/c/d', _)
    ]).
package_examples(
    [ re_compile("a", _, [caseless(true)]), re_config(version(_)), re_match("a"/i, "bA"),
      re_match(a, ba, [start(1)]), re_matchsub("(?<n>a)", ba, _),
      re_matchsub("(?<n_T>.*)", "f(X)", _, []), re_split("", "ab", _), re_split("a*", "bab", _),
      re_split(a, bab, _), re_replace("a"/g, b, aca, _),
      re_split("a"/n, "1a2", _, []), re_replace("x*"/g, "$0-", "ab", _),
      re_replace("(a)"/a, "\\1", ab, _, []), re_compiled("a"/i, _, []),
      re_match_(ref(regex), a, []), re_matchsub_(ref(regex), a, _, [])
    ]).
package_examples(
    [ sha_hash(a, _, [algorithm(sha256)]),
      sha_hash_ctx(ref(sha), a, _, _), sha_new_ctx(_, []), md5_hash(a, _, []),
      open_hash_stream(ref(json), _, [close_parent(false)]),
      stream_hash(ref(hashing), _), crypto_n_random_bytes(2, _),
      crypto_data_hash(a, _, [algorithm(_)]),
      '_crypto_context_new'(_, [algorithm(sha256)]),
      '_crypto_hash_context_copy'(ref(digest), _), '_crypto_hash_context_hash'(ref(digest), _),
      '_crypto_update_hash_context'(a, ref(digest)),
      '_crypto_data_hkdf'(a, [1], b, sha256, utf8, 2, _),
      '_crypto_data_encrypt'(a, 'aes-128-ctr', Key, Key, -1, _, _, []),
      '_crypto_data_decrypt'(a, 'aes-128-ctr', Key, Key, _, _, [])
    ]) :-
    Key = "sixteen letters!".
package_examples(
    [ new_memory_file(_), free_memory_file(ref(memory)), atom_to_memory_file(ab, _),
      open_memory_file(ref(memory), read, _),
      open_memory_file(ref(memory), write, _, [encoding(utf8)]),
      insert_memory_file(ref(memory), 1, a), delete_memory_file(ref(memory), 1, 1),
      size_memory_file(ref(memory), _), size_memory_file(ref(memory), _, octet),
      memory_file_to_atom(ref(memory), _), memory_file_to_atom(ref(memory), _, utf8),
      memory_file_to_codes(ref(memory), _), memory_file_to_codes(ref(memory), _, utf8),
      memory_file_to_string(ref(memory), _), memory_file_to_string(ref(memory), _, utf8),
      memory_file_substring(ref(memory), 1, 1, _, _),
      memory_file_line_position(ref(memory), 1, 1, _)
    ]).
package_examples(
    [ load_structure(stream(ref(xml)), _, [dialect(xml)]), load_xml(stream(ref(xml)), _, []),
      load_html(stream(ref(xml)), _, []), load_sgml(stream(ref(xml)), _, []),
      new_dtd(p, _), free_dtd(ref(dtd)), open_dtd(ref(dtd), [], _),
      '$dtd_property'(ref(dtd), elements(_)), new_sgml_parser(_, []),
      free_sgml_parser(ref(parser)), get_sgml_parser(ref(parser), dialect(_)),
      set_sgml_parser(ref(parser), dialect(xml)),
      sgml_parse(ref(parser), [source(ref(xml)), document(_)]), xml_name(a, ascii),
      xml_quote_attribute('<', _, ascii), xml_quote_cdata('<', _, utf8),
      xsd_number_string(_, "1.5"), xsd_number_string(1, _),
      xsd_time_string(_, _, "2000-01-02"), iri_xml_namespace('a:b#c', _),
      iri_xml_namespace('a:b#c', _, _), xml_basechar(a), xml_combining_char(0x300),
      xml_digit(0'1), xml_extender(0xB7), xml_ideographic(0x4E00)
    ]).
package_examples(
    [ json_read(ref(json), _), json_read(ref(json), _, [null(_)]),
      json_read_dict(ref(json), _), json_read_dict(ref(json), _, [default_tag(t)]),
      json_write(out, json([a=[1, b], c=json([d=1])])), json_write(out, [1, [a]], [width(2)]),
      json_write_dict(out, [_{a: [1, 2]}, json([a=1])]), json_write_dict(out, [t{a: 1}], [width(0)]),
      atom_json_term('{"a": [1]}', _, []), atom_json_term(_, json([a=[1]]), [as(atom)]),
      atom_json_dict('{"a": [1]}', _, []), atom_json_dict(_, [_{a: 1}], [as(string)]),
      json_read_number(ref(digits), 0'1, _), json_skip_ws(in, 32, _),
      json_write_indent(out, 2, 8), json_write_string(out, "a")
    ]).
package_examples(
    [ parse_time('2000-01-02T03:04:05Z', _), parse_time("Sun, 02 Jan 2000 03:04:05 GMT", _, _),
      file_mode_(data, _), chmod_(data, 0o600), link_file(data, new, hard),
      set_time_file(data, [modified(_)], [modified(now)]), uuid(_), uuid(_, [version(4)]),
      zopen(ref(written), _, [close_parent(false)]), porter_stem(walks, _),
      unaccent_atom(a, _), tokenize_atom('a 1.5, b', _), atom_to_stem_list('a walks', _),
      snowball(english, walks, _), snowball_algorithms(_), double_metaphone(ab, _),
      double_metaphone(ab, _, _), '$isub'(abc, abd, _, 1, 2), unicode_map(a, _, [compose]),
      unicode_option_mask([compose], _), '$unicode_property'(97, category(_))
    ]).
package_examples(
    [ float32_codes(1.5, _), float64_codes(1.5, _), int32_codes(_, [1, 0, 0, 0]),
      int64_codes(-1, _), uint32_codes(1, _), uint64_codes(1, _), int32_float32(1, _),
      int64_float64(_, 1.5), int64_zigzag(-1, _), uint32_int32(1, _), uint64_int64(_, -1)
    ]).
