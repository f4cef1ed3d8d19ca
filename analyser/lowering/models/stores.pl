:- module(setshare_stores_models, []).

/** <module> The database, records, global variables, messages and assignment */

:- public model/3, expansion/3.
:- discontiguous model/3, expansion/3.

model(assert(C), system, [system(assertz(C))]).
model(assert(C, Ref), system, [system(assertz(C)), ground(Ref)]).
model(asserta(C, Ref), system, [system(assertz(C)), ground(Ref)]).
model(assertz(C, Ref), system, [system(assertz(C)), ground(Ref)]).
% It works only while a file is being loaded, and adds to that file.
model(compile_aux_clauses(_), system, [open(database), callback([mentioned])]).
model(recorda(Key, Value), system, [put(records, Key, Value)]).
model(recordz(Key, Value), system, [put(records, Key, Value)]).
model(recorda(Key, Value, Ref), system, [put(records, Key, Value), ground(Ref)]).
model(recordz(Key, Value, Ref), system, [put(records, Key, Value), ground(Ref)]).
model(recorded(Key, Value), system, [get(records, Key, Value), instantiate(Key)]).
model(recorded(Key, Value, Ref), system, [system(recorded(Key, Value)), ground(Ref)]).

% A global variable is not copied when it is read, so it must be ground.
model(nb_setval(Key, Value), system, [is_ground(Key), cases(Key, [Put], [Put])]) :-
    Put = put(globals, Key, Value).
model(b_setval(Key, Value), system, Model) :-
    model(nb_setval(Key, Value), system, Model).
model(nb_linkval(Key, _), system, Model) :-     % backtracking may undo the value's bindings
    model(nb_setval(Key, _), system, Model).
model(nb_getval(Key, Value), system, [is_ground(Key), cases(Key, Read, Read)]) :-
    global(nb_getval/2, Key, Value, Read).
model(b_getval(Key, Value), system, [is_ground(Key), cases(Key, Read, Read)]) :-
    global(b_getval/2, Key, Value, Read).
model(nb_current(Key, Value), system, [ground(Key)|Read]) :-
    global(nb_current/2, Key, Value, Read).

% Two of its keys give global variables of the compiler.
expansion(prolog_load_context(Key, Value), system, Model) :-
    (   atom(Key),
        memberchk(Key, [ dialect, directory, file, module, reload, reloading, script, source,
                         stream, term_position
                       ])
    ->  Model = [ground(Value)]
    ;   Model = [note(unmodelled(prolog_load_context/2, global)), any(Key-Value)]
    ).

expansion(prolog_frame_attribute(Frame, Key, Value), system, Model) :-
    (   atom(Key),
        memberchk(Key, [ alternative, clause, context_module, has_alternatives, hidden, level,
                         parent, pc, predicate_indicator, skipped, top
                       ])
    ->  Model = [ground(Frame-Value)]
    ;   Model = [note(unmodelled(prolog_frame_attribute/3, frames)), any(Frame-Key-Value)]
    ).

% Messages are kept apart by their outermost symbol. Other files may send any.
model(thread_send_message(Queue, Message), system,
      [is_ground(Queue), put(messages, Message, Message)]).
model(thread_send_message(Queue, Message, _), system, Model) :-
    model(thread_send_message(Queue, Message), system, Model).
model(thread_get_message(Message), system,
      [if_closed([get(messages, Message, Message)], [fresh(Message)])]).
model(thread_get_message(Queue, Message), system, [is_ground(Queue)|Model]) :-
    model(thread_get_message(Message), system, Model).
model(thread_get_message(Queue, Message, _), system, Model) :-
    model(thread_get_message(Queue, Message), system, Model).
model(thread_peek_message(Message), system, Model) :-
    model(thread_get_message(Message), system, Model).
model(thread_peek_message(Queue, Message), system, Model) :-
    model(thread_get_message(Queue, Message), system, Model).

model(b_set_dict(Key, Dict, Value), system, Model) :-
    assignment(b_set_dict/3, Key, Dict, Value, Model).
model(nb_set_dict(Key, Dict, Value), system, Model) :-
    assignment(nb_set_dict/3, Key, Dict, Value, Model).
model(setarg(N, Term, Value), system, Model) :-
    assignment(setarg/3, N, Term, Value, Model).
model(nb_setarg(N, Term, Value), system, Model) :-
    assignment(nb_setarg/3, N, Term, Value, Model).

global(Indicator, Key, Value,
       [ get(globals, Key, Held),
         probe([], [ ground(Held)-[unify(Held, Value)],
                     true-[note(unmodelled(Indicator, global)), quietly([any(Value)])]
                   ])
       ]).

% A ground value inside a ground term changes no sharing.
assignment(Indicator, N, Term, Value,
           [ is_ground(N),
             probe([], [ ground(Term-Value)-[assigns(Term, Value, Event)],
                         true-[note(Event), open(globals), quietly([any(Term-Value)])]
                       ])
           ]) :-
    Event = unmodelled(Indicator, assigns).
