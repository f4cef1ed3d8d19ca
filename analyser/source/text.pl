:- module(setshare_text,
          [ source_text/3               % +Source, -Text, -GuessedLine
          ]).

/** <module> From a source's bytes to its text

The one place that knows about encodings and line ends. The locale plays no
part, so a file reads the same everywhere.
*/

max_source_bytes(33554432).

%!  source_text(+Source, -Text:string, -GuessedLine) is det.
%
%   Source is a file name or stream(Stream, Name). Text has Unix line ends
%   and no byte-order mark or `#!` line. GuessedLine is the first line that
%   was taken for Latin-1 only because it is not UTF-8, or `none`.
%
%   @error setshare_source(Name, Cause) if Source holds no text to read.

source_text(Source, Text, GuessedLine) :-
    source_bytes(Source, Name, Bytes),
    decode(Bytes, Name, Decoded, GuessedLine),
    unix_line_ends(Decoded, Unix),
    without_end_mark(Unix, Unmarked),
    without_script_line(Unmarked, Text).

source_bytes(stream(In, Name), Name, Bytes) :-
    !,
    stream_bytes(In, Name, Bytes).
source_bytes(File, File, _) :-
    exists_directory(File),
    !,
    refuse(File, "is a folder, not a file").
source_bytes(File, File, Bytes) :-
    catch(open(File, read, In, [type(binary)]),
          error(Formal, _),
          cannot_open(File, Formal)),
    call_cleanup(stream_bytes(In, File, Bytes), close(In)).

cannot_open(File, existence_error(_, _)) :-
    !,
    refuse(File, "no such file").
cannot_open(File, permission_error(_, _, _)) :-
    !,
    refuse(File, "permission denied").
cannot_open(File, Formal) :-
    format(string(Cause), "cannot be opened: ~q", [Formal]),
    refuse(File, Cause).

% A stream that decodes for itself is brought back to bytes, so that every
% source takes the same path.
stream_bytes(In, Name, Bytes) :-
    max_source_bytes(Max),
    Enough is Max+1,
    read_string(In, Enough, Read),
    (   string_length(Read, Enough)
    ->  format(string(Cause), "is larger than the limit of ~D bytes", [Max]),
        refuse(Name, Cause)
    ;   stream_property(In, encoding(octet))
    ->  Bytes = Read
    ;   string_bytes(Read, Codes, utf8),
        string_codes(Bytes, [0xEF, 0xBB, 0xBF|Codes])
    ).

refuse(Name, Cause) :-
    throw(error(setshare_source(Name, Cause), _)).

decode(Bytes, Name, Text, none) :-
    utf16_mark(Mark, Order),
    string_concat(Mark, Rest, Bytes),
    !,
    string_codes(Rest, Codes),
    (   utf16(Codes, Order, Characters)
    ->  string_codes(Text, Characters),
        must_be_text(Text, Name)
    ;   refuse(Name, "starts with a UTF-16 byte-order mark, but is not UTF-16")
    ).
decode(Marked, Name, Text, GuessedLine) :-
    (   string_concat("\xEF\\xBB\\xBF\", Bytes, Marked)
    ->  Encoding = marked
    ;   Bytes = Marked,
        Encoding = utf8
    ),
    must_be_text(Bytes, Name),
    (   is_ascii(Bytes)
    ->  Text = Bytes
    ;   atomic_list_concat(Lines, '\n', Bytes),
        decode_lines(Lines, 1, Encoding, Decoded, GuessedLine),
        atomic_list_concat(Decoded, '\n', Atom),
        atom_string(Atom, Text)
    ),
    ignore(GuessedLine = none).

utf16_mark("\xFF\\xFE\", little).
utf16_mark("\xFE\\xFF\", big).

% string_bytes/3 does not reject broken surrogate pairs.
utf16([], _, []).
utf16([A, B|Bytes0], Order, [Code|Codes]) :-
    code_unit(Order, A, B, Unit),
    (   Unit >> 11 =\= 0x1B
    ->  Code = Unit,
        Bytes = Bytes0
    ;   Bytes0 = [C, D|Bytes],
        code_unit(Order, C, D, Low),
        Unit >> 10 =:= 0x36,
        Low >> 10 =:= 0x37,
        Code is 0x10000 + ((Unit /\ 0x3FF) << 10) + (Low /\ 0x3FF)
    ),
    utf16(Bytes, Order, Codes).

code_unit(little, Low, High, Unit) :- Unit is High << 8 + Low.
code_unit(big, High, Low, Unit) :- Unit is High << 8 + Low.

% Judged by the start alone: a stray control character further on is a
% syntax error like any other.
must_be_text(Text, Name) :-
    string_length(Text, Length),
    Sampled is min(Length, 256),
    sub_string(Text, 0, Sampled, _, Sample),
    string_codes(Sample, Codes),
    count_controls(Codes, 0, Controls),
    (   Controls > 1,
        Controls*25 > Sampled
    ->  refuse(Name, "is binary data, not Prolog text \c
                      (UTF-16 needs a byte-order mark)")
    ;   true
    ).

count_controls([], Count, Count).
count_controls([Code|Codes], Count0, Count) :-
    (   Code < 32,
        \+ memberchk(Code, `\t\n\v\f\r\e`)
    ->  Count1 is Count0+1
    ;   Count1 = Count0
    ),
    count_controls(Codes, Count1, Count).

is_ascii(Bytes) :-
    setup_call_cleanup(
        open_null_stream(Out),
        ( set_stream(Out, encoding(utf8)),
          write(Out, Bytes),
          byte_count(Out, Size)
        ),
        close(Out)),
    string_length(Bytes, Size).

decode_lines([], _, _, [], _).
decode_lines([Bytes|Lines], Number, Encoding0, [Text|Texts], GuessedLine) :-
    (   Encoding0 == latin1
    ->  Text = Bytes
    ;   utf8(Bytes, Text)
    ->  true
    ;   Text = Bytes,
        ignore(GuessedLine = Number)
    ),
    (   Encoding0 \== marked,
        declared_encoding(Bytes, Encoding)
    ->  true
    ;   Encoding = Encoding0
    ),
    Next is Number+1,
    decode_lines(Lines, Next, Encoding, Texts, GuessedLine).

% The decoder lets bad sequences through, but they do not survive a round trip.
utf8(Bytes, Text) :-
    atom_codes(Bytes, Codes),
    catch(string_bytes(Text, Codes, utf8), error(_, _), fail),
    string_bytes(Text, Again, utf8),
    Again == Codes,
    string_codes(Text, Characters),
    all_scalar_values(Characters).

all_scalar_values([]).
all_scalar_values([Code|Codes]) :-
    Code =< 0x10FFFF,
    Code >> 11 =\= 0x1B,
    all_scalar_values(Codes).

declared_encoding(Line, Encoding) :-
    sub_atom(Line, _, _, _, 'encoding('),
    catch(term_string(Term, Line, [quasi_quotations(_)]), error(_, _), fail),
    subsumes_term((:- encoding(_)), Term),
    (   Term == (:- encoding(iso_latin_1))
    ->  Encoding = latin1
    ;   Encoding = utf8
    ).

unix_line_ends(Text0, Text) :-
    (   sub_atom_icasechk(Text0, _, '\r')
    ->  (   sub_atom_icasechk(Text0, _, '\n')
        ->  atomic_list_concat(Lines, '\r\n', Text0)
        ;   atomic_list_concat(Lines, '\r', Text0)
        ),
        atomic_list_concat(Lines, '\n', Atom),
        atom_string(Atom, Text)
    ;   Text = Text0
    ).

% Editors for DOS end a file with Ctrl-Z.
without_end_mark(Text0, Text) :-
    (   sub_string(Text0, Length, 1, 0, "\x1A\")
    ->  sub_string(Text0, 0, Length, _, Text)
    ;   Text = Text0
    ).

% Commented out rather than removed, to keep the line numbers.
without_script_line(Text0, Text) :-
    (   sub_string(Text0, 0, _, _, "#!")
    ->  string_concat("%", Text0, Text)
    ;   Text = Text0
    ).

:- multifile prolog:error_message//1.

prolog:error_message(setshare_source(Name, Cause)) -->
    [ '~w: ~w'-[Name, Cause] ].
