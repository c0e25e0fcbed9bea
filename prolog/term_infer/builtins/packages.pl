:- module(ti_contracts_packages,
          [ package_signature/2         % ?Signature, ?Module
          ]).

/** <module> Contracts of the packages that come with SWI-Prolog

These are foreign predicates, and the Prolog around them where its source defeats
the analysis. Absent on purpose: whatever waits for a socket or a process.
*/

%!  package_signature(?Signature, ?Module) is nondet.
%
%   As library_signature/2.

package_signature(iri_normalized(ground, ground), uri).
package_signature(iri_normalized(ground, ground, ground), uri).
package_signature(uri_authority_components(ground, any), uri).
package_signature(uri_components(ground, any), uri).
package_signature(uri_encoded(atomic, ground, ground), uri).
package_signature(uri_iri(ground, ground), uri).
package_signature(uri_is_global(ground), uri).
package_signature(uri_normalized(ground, ground), uri).
package_signature(uri_normalized(ground, ground, ground), uri).
package_signature(uri_normalized_iri(ground, ground), uri).
package_signature(uri_normalized_iri(ground, ground, ground), uri).
package_signature(uri_query_components(ground, any), uri).
package_signature(uri_resolve(ground, ground, ground), uri).

package_signature(re_compile(ground, atomic, any), pcre).
package_signature(re_config(any), pcre).
package_signature(re_match(ground, ground), pcre).
package_signature(re_match(ground, ground, any), pcre).
package_signature(re_matchsub(ground, ground, any), pcre).
package_signature(re_matchsub(ground, ground, any, any), pcre).
package_signature(re_split(given, ground, list), pcre).
package_signature(re_split(given, ground, list, closed), pcre).
package_signature(re_replace(given, ground, ground, ground), pcre).
package_signature(re_replace(given, ground, ground, ground, closed), pcre).
package_signature(re_compiled(ground, any, any), pcre).
package_signature(re_match_(atomic, ground, any), pcre).
package_signature(re_matchsub_(atomic, ground, list, any), pcre).

package_signature(sha_hash(ground, ground, any), crypto_hash).
package_signature(sha_hash_ctx(ground, ground, ground, ground), crypto_hash).
package_signature(sha_new_ctx(ground, any), crypto_hash).
package_signature(md5_hash(ground, atomic, any), md5).
package_signature(open_hash_stream(ground, atomic, any), hash_stream).
package_signature(stream_hash(ground, atomic), hash_stream).

package_signature(crypto_n_random_bytes(any, ground), crypto).
package_signature(crypto_data_hash(ground, ground, closed), crypto).
package_signature('_crypto_context_new'(atomic, any), crypto).
package_signature('_crypto_hash_context_copy'(atomic, atomic), crypto).
package_signature('_crypto_hash_context_hash'(atomic, ground), crypto).
package_signature('_crypto_update_hash_context'(ground, atomic), crypto).
package_signature('_crypto_data_hkdf'(any, any, any, any, any, any, ground), crypto).
package_signature('_crypto_data_encrypt'(any, any, any, any, any, any, any, any), crypto).
package_signature('_crypto_data_decrypt'(any, any, any, any, any, any, any), crypto).

package_signature(new_memory_file(atomic), memory_file).
package_signature(free_memory_file(atomic), memory_file).
package_signature(open_memory_file(atomic, atomic, atomic), memory_file).
package_signature(open_memory_file(atomic, atomic, atomic, any), memory_file).
package_signature(atom_to_memory_file(ground, atomic), memory_file).
package_signature(insert_memory_file(atomic, natural, any), memory_file).
package_signature(delete_memory_file(atomic, natural, natural), memory_file).
package_signature(size_memory_file(atomic, natural), memory_file).
package_signature(size_memory_file(atomic, natural, atomic), memory_file).
package_signature(memory_file_to_atom(atomic, atomic), memory_file).
package_signature(memory_file_to_atom(atomic, atomic, atomic), memory_file).
package_signature(memory_file_to_codes(atomic, ground), memory_file).
package_signature(memory_file_to_codes(atomic, ground, atomic), memory_file).
package_signature(memory_file_to_string(atomic, atomic), memory_file).
package_signature(memory_file_to_string(atomic, atomic, atomic), memory_file).
package_signature(memory_file_substring(atomic, any, any, any, ground), memory_file).
package_signature(memory_file_line_position(atomic, any, any, any), memory_file).

package_signature(load_structure(any, ground, closed), sgml).
package_signature(load_xml(any, ground, closed), sgml).
package_signature(load_html(any, ground, closed), sgml).
package_signature(load_sgml(any, ground, closed), sgml).
package_signature(new_dtd(ground, any), sgml).
package_signature(free_dtd(any), sgml).
package_signature(open_dtd(any, any, atomic), sgml).
package_signature('$dtd_property'(any, any), sgml).
package_signature(new_sgml_parser(any, any), sgml).
package_signature(free_sgml_parser(any), sgml).
package_signature(get_sgml_parser(any, any), sgml).
package_signature(set_sgml_parser(any, any), sgml).
package_signature(sgml_parse(any, any), sgml).
package_signature(xml_name(ground, atomic), sgml).
package_signature(xml_quote_attribute(ground, ground, atomic), sgml).
package_signature(xml_quote_cdata(ground, ground, atomic), sgml).
package_signature(xsd_number_string(number, ground), sgml).
package_signature(xsd_time_string(any, any, ground), sgml).
package_signature(iri_xml_namespace(ground, atomic), sgml).
package_signature(iri_xml_namespace(ground, atomic, atomic), sgml).
package_signature(xml_basechar(ground), sgml).
package_signature(xml_combining_char(ground), sgml).
package_signature(xml_digit(ground), sgml).
package_signature(xml_extender(ground), sgml).
package_signature(xml_ideographic(ground), sgml).

package_signature(json_read(any, ground), json).
package_signature(json_read(any, any, closed), json).
package_signature(json_read_dict(any, any), json).
package_signature(json_read_dict(any, any, closed), json).
package_signature(json_write(any, any), json).
package_signature(json_write(any, any, closed), json).
package_signature(json_write_dict(any, any), json).
package_signature(json_write_dict(any, any, closed), json).
package_signature(atom_json_term(ground, any, closed), json).
package_signature(atom_json_dict(ground, any, closed), json).
package_signature(json_read_number(any, ground, number), json).
package_signature(json_skip_ws(any, ground, code), json).
package_signature(json_write_indent(any, integer, integer), json).
package_signature(json_write_string(any, ground), json).

package_signature(parse_time(ground, number), date).
package_signature(parse_time(ground, atomic, number), date).

package_signature(make_directory_path(any), files_ex).
package_signature(delete_directory_and_contents(any), files_ex).
package_signature(delete_directory_contents(any), files_ex).
package_signature(directory_member(any, atomic, given), files_ex).
package_signature(file_mode_(ground, natural), files_ex).
package_signature(chmod_(ground, any), files_ex).
package_signature(link_file(ground, ground, atomic), files_ex).
package_signature(set_time_file(ground, any, any), files_ex).

package_signature(uuid(atomic), uuid).
package_signature(uuid(any, closed), uuid).

package_signature(zopen(ground, atomic, any), zlib).

package_signature(porter_stem(ground, atomic), porter_stem).
package_signature(unaccent_atom(ground, ground), porter_stem).
package_signature(tokenize_atom(ground, ground), porter_stem).
package_signature(atom_to_stem_list(ground, ground), porter_stem).
package_signature(snowball(atomic, ground, atomic), snowball).
package_signature(snowball_algorithms(ground), snowball).
package_signature(double_metaphone(ground, atomic), double_metaphone).
package_signature(double_metaphone(ground, atomic, atomic), double_metaphone).
package_signature('$isub'(ground, ground, number, any, any), isub).
package_signature(unicode_map(ground, ground, any), unicode).
package_signature(unicode_option_mask(any, any), unicode).
package_signature('$unicode_property'(ground, any), unicode).

package_signature(float32_codes(number, ground), protobufs).
package_signature(float64_codes(number, ground), protobufs).
package_signature(int32_codes(number, ground), protobufs).
package_signature(int64_codes(number, ground), protobufs).
package_signature(uint32_codes(number, ground), protobufs).
package_signature(uint64_codes(number, ground), protobufs).
package_signature(int32_float32(number, number), protobufs).
package_signature(int64_float64(number, number), protobufs).
package_signature(int64_zigzag(number, number), protobufs).
package_signature(uint32_int32(number, number), protobufs).
package_signature(uint64_int64(number, number), protobufs).
