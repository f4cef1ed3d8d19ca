// setshare::Program: each method reaches its C function, and results own what they show.
#include <map>
#include <setshare.hpp>

#include "check.h"

namespace {

using namespace setshare;

struct Host {
  Context context;
  Program program{context, Domain::shfr};
  std::map<std::string, std::uint64_t> ids;
  const std::uint64_t user = id("user");

  std::uint64_t id(const std::string &name) {
    const std::uint64_t number = ids.emplace(name, ids.size()).first->second;
    program.name(number, name);
    return number;
  }
  Term operator()(const std::string &name, const std::vector<Term> &arguments = {}) {
    return Term::functor(id(name), arguments);
  }
  Predicate key(const std::string &name, std::uint32_t arity) { return {user, id(name), arity}; }
};

const Term x = Term::variable(0), y = Term::variable(1);

template <class Action>
Status status_of(Action action) {
  try {
    action();
    return Status::ok;
  } catch (const Error &error) {
    return error.code();
  }
}

// p(X, Y) :- q(X), missing(Y).  q(a).
void results_point_into_the_source() {
  Host t;
  const Term body = t(",", {t("q", {x}), t("missing", {y})});
  const std::uint32_t rule = t.program.add_clause(t.user, t(":-", {t("p", {x, y}), body}), 70);
  t.program.add_clause(t.user, t("q", {t("a")}));
  t.program.add_entry(t.key("p", 2), {Mode::free, Mode::free});
  t.program.solve();

  const std::vector<Variant> variants = t.program.variants();
  const std::vector<Point> points = t.program.points(rule);
  const std::vector<Note> notes = t.program.notes();
  CHECK(t.program.points(rule, Detail::live).size() == points.size() && !t.program.is_widened());
  const Program next(t.context, Domain::share);
  t.context.collect();
  CHECK(status_of([&] { t.program.solve(); }) == Status::handle);

  CHECK(variants.size() == 2 && !variants[0].site && !variants[0].caller && !variants[1].via);
  CHECK((variants[0].call.free_vars() == Vars{0, 1} && variants[0].success.ground_vars() == Vars{0}));
  CHECK(variants[1].caller == 0u && variants[1].site->tag == 70 && variants[1].site->offset == 5);
  CHECK(notes.size() == 1 && notes[0].kind == Remark::undefined && notes[0].place->offset == 7);
  CHECK(notes[0].predicate.name == t.ids["missing"] && !notes[0].term);
  CHECK(points.size() == 5 && points[1].callee->name == t.ids["q"] && points[1].value.is_free(0));
  CHECK((points[2].offset == 5 && !points[2].callee && points[2].vars == Vars{0, 1}));
  CHECK(points[2].value.is_ground(0) && points[2].value.is_free(1));
}

// p(X, Y) :- run(input(X)), stored(Y), log(Y), with each of these supplied in another way.
void a_program_is_supplied_on_demand() {
  Host t;
  const Term body = t(",", {t("run", {t("input", {x})}), t(",", {t("stored", {y}), t("log", {y})})});
  t.program.add_clause(t.user, t(":-", {t("p", {x, y}), body}));
  t.program.add_entry(t.key("p", 2), {Mode::free, Mode::any});
  t.program.add_goal(t.user, t("assertz", {t("stored", {t("a")})}), 0, true);
  t.program.declare(t.key("stored", 1), Property::dynamic);
  t.program.declare(t.key("log", 1), Property::expanded);
  t.program.declare_builtin(t.key("clock", 1), {make_effect(EffectKind::ground, 1)});
  while (const std::optional<Request> request = t.program.next_request()) {
    if (request->goal) {
      t.program.add_model(t.user, t(":-", {*request->goal, t("$setshare_note", {t("logged")})}));
    } else if (request->predicate.name == t.id("input")) {
      t.program.declare_alias(request->predicate, t.user, t.id("clock"));
    } else if (request->predicate.name == t.id("run")) {
      t.program.declare(request->predicate, Property::library);
      t.program.declare_arguments(request->predicate, {closure(0)});
      t.program.add_clause(t.user, t(":-", {t("run", {x}), x}));
    }
  }
  t.program.solve();
  const std::vector<Note> notes = t.program.notes();
  CHECK((t.program.variants().at(0).success.ground_vars() == Vars{0, 1}));
  CHECK(notes.size() == 1 && notes[0].kind == Remark::host && notes[0].term->data()->id == t.id("logged"));
}

void failures_throw_and_limits_are_reported() {
  Host t;
  CHECK(status_of([&] { t.program.add_clause(t.user, x); }) == Status::clause);
  CHECK(status_of([&] { t.program.add_entry(t.key("p", 2), {Mode::any}); }) == Status::argument);
  t.program.add_clause(t.user, t("p", {x, x}));
  t.program.add_entry(t.key("p", 2), {Mode::ground, Mode::free});
  t.context.set_poll([]() -> bool { throw Error(SETSHARE_ERROR_LIMIT, "from the poll"); });
  CHECK(status_of([&] { t.program.solve(); }) == Status::limit);
  t.context.set_poll(nullptr);
  t.program.set(Setting::max_variants, 0);
  t.program.solve();
  CHECK(t.program.is_widened() && !t.program.variants().at(0).success.is_ground(1));
}

}  // namespace

int main() {
  results_point_into_the_source();
  a_program_is_supplied_on_demand();
  failures_throw_and_limits_are_reported();
}
