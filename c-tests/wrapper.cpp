// setshare.hpp: each operation reaches its C function, and lifetimes take care of themselves.
#include <setshare.hpp>
#include <unordered_set>

#include "check.h"

namespace {

using namespace setshare;
using Family = std::vector<Vars>;

Term var(Var position) { return Term::variable(position); }
Term p(const std::vector<Term> &arguments) { return Term::functor('p', arguments); }

Family sets(const Value &value, Part part = Part::meaning) {
  return Family(value.sets(part).begin(), value.sets(part).end());
}

template <class Action>
setshare_status status_of(Action action) {
  try {
    action();
    return SETSHARE_OK;
  } catch (const Error &error) {
    CHECK(*error.what());
    return error.status();
  }
}

void execution_and_questions() {
  const Context context;
  const Value fresh = context.fresh(Domain::shfr, 3);
  const Value bound = fresh.amgu(0, p({var(1), var(2)}));
  CHECK((sets(bound) == Family{{0, 1}, {0, 2}}));
  CHECK((bound.free_vars() == Vars{1, 2} && bound.sharers(1) == Vars{0, 1}));
  CHECK(bound.independent(1, 2) && bound.is_free(1) && !bound.is_free(0));
  const Value converted = bound.convert(Domain::shfrlin);
  CHECK((converted.linear_vars() == Vars{1, 2} && !converted.is_linear(0)));
  CHECK(converted.assume_linear({0}).is_linear(0));
  CHECK(bound.width() == 3 && bound.domain() == Domain::shfr && !bound.print().empty());
  CHECK((sets(bound.project({2, 0}).augment(1)) == Family{{1}, {0, 1}, {2}}));
  CHECK(bound.unify(var(1), Term::opaque()).ground_vars() == Vars{1});
  CHECK(bound.unify(Term::integer(1), Term::integer(2)).is_bottom());
  CHECK(fresh.unknown_call({0, 1, 2}) == context.top(Domain::shfr, 3));
  CHECK(fresh.apply(p({var(0), var(1)}), *builtin("is", 2)).is_ground(1));
  CHECK(!builtin("no_such", 2));

  // p(X, Y) against p(Z, Z), in each of the three ways.
  const Term goal = p({var(0), var(1)}), head = p({var(0), var(0)});
  const Value prime = fresh.project({0, 1}).call2entry(goal, head, 1).exit2succ(goal, head, 2);
  const Step call = context.prepare_call(3, goal, {0, 1, 2});
  const Step unify = context.prepare_effects(3, goal, *builtin("=", 2), {0, 1, 2});
  const Value aliased = fresh.fact(goal, head);
  CHECK((sets(aliased) == Family{{0, 1}, {2}}));
  CHECK(fresh.extend({0, 1}, prime) == aliased && call.leave(fresh, prime) == aliased);
  CHECK(call.enter(aliased) == prime && unify.run(fresh) == aliased);
}

void lattice_and_forms() {
  const Context context;
  const Domain domain = Domain::share_clique;
  const Value left = context.value(domain, 2, {}, {{0}, {0, 1}});
  const Value right = context.value(domain, 2, {}, {{1}, {0, 1}});
  const Value top = context.top(domain, 2);
  CHECK(left.lub(right) == top && left != top && left.leq(top) && !top.leq(left));
  CHECK((sets(left.glb(right)) == Family{{0, 1}}));
  CHECK(context.bottom().lub(left) == left && left.product(top).count() == 5);
  CHECK(left.widen(SETSHARE_WIDENING_COMPONENTS, 0) == top);
  CHECK(left.convert(Domain::share).domain() == Domain::share);
  CHECK(left.summarize(1).second && left.summarize(2) == std::make_pair(left, false));
  CHECK(sets(Context().deserialize(left.serialize())) == sets(left));

  const Value untidy = context.value(domain, 2, {{0}, {0, 1}}, {{1}});
  CHECK(untidy.minimize().count(Part::groups) == 0);
  CHECK(untidy.regularize().count(Part::cliques) == 1);
  CHECK(untidy.normalize().handle() == top.handle());
  CHECK((std::unordered_set<Value>{untidy, top, left}.size() == 2));
}

void iteration_crosses_pages_and_is_lazy() {
  const Context context;
  std::uint64_t expected = 0;
  for (const Vars &group : context.top(Domain::share, 10).sets()) {
    std::uint64_t mask = 0;
    for (Var member : group) mask |= 1u << member;
    CHECK(mask == ++expected);
  }
  CHECK(expected == 1023 && sets(context.bottom()).empty());

  const Value huge = context.top(Domain::share, 100);
  auto group = huge.sets().begin();
  CHECK(*group++ == Vars{0} && *group == Vars{1});
  CHECK(huge.count_text() == "1267650600228229401496703205375");
}

void live_objects_survive_collection_and_their_context() {
  std::vector<Value> values;
  {
    Context context;
    for (std::uint32_t width = 1; width <= 20; ++width) {
      values.push_back(context.top(Domain::share, width));
    }
    values.erase(values.begin(), values.begin() + 17);
    const Value &same = values[0];
    values[0] = same;
    values[1] = Context().top(Domain::share, 5);
    context.collect();
    CHECK(context.statistic(SETSHARE_STATISTIC_HANDLES) == 2);
  }
  CHECK(values[0].width() == 18 && values[1].width() == 5 && values[2].width() == 20);
}

void failures_throw() {
  Context context;
  const Value top = context.top(Domain::share, 2);
  EXPECT(SETSHARE_ERROR_VARIABLE, status_of([&] { top.is_ground(2); }));
  EXPECT(SETSHARE_ERROR_HANDLE, status_of([&] { top.lub(Context().top(Domain::share, 2)); }));
  EXPECT(SETSHARE_ERROR_ARGUMENT, status_of([&] { context.set_option(1000, 0); }));
  context.set_option(SETSHARE_OPTION_THRESHOLD, 70);
  CHECK(context.get_option(SETSHARE_OPTION_THRESHOLD) == 70);

  const auto work = [&] { context.top(Domain::share, 20000); };
  context.cancel();
  EXPECT(SETSHARE_ERROR_CANCELLED, status_of(work));
  context.set_poll([]() -> bool { throw Error(SETSHARE_ERROR_LIMIT, "from the poll"); });
  EXPECT(SETSHARE_ERROR_LIMIT, status_of(work));
  context.set_poll(nullptr);
  OK(status_of(work));
}

template <class Type, class Setting, class = void>
constexpr bool accepts = false;
template <class Type, class Setting>
constexpr bool accepts<Type, Setting,
                       decltype(Context().set_option(Option<Type>{}, std::declval<Setting>()))> = true;
static_assert(accepts<OnBudget, OnBudget> && accepts<std::uint64_t, int>);
static_assert(!accepts<OnBudget, Widening> && !accepts<OnBudget, int>);

void typed_forms_agree_with_the_numbers() {
  Context context;
  const Value pair = context.value(Domain::shfr_clique, 2, {}, {{0}, {0, 1}});
  CHECK(pair.widen(Widening::components) == context.top(Domain::shfr_clique, 2));
  CHECK(pair.widen(Widening::threshold, 100) == pair);
  CHECK(pair.apply(p({var(0), var(1)}), {make_effect(EffectKind::ground, 2)}).ground_vars() == Vars{1});
  CHECK(effect_kind(builtin("=", 2)->at(0)) == EffectKind::unify);
  CHECK(context.statistic(Statistic::handles) == context.statistic(SETSHARE_STATISTIC_HANDLES));

  context.set_option(options::on_budget, OnBudget::fail);
  context.set_option(options::threshold, 70);
  CHECK(context.get_option(SETSHARE_OPTION_ON_BUDGET) == SETSHARE_ON_BUDGET_FAIL);
  CHECK(context.get_option(SETSHARE_OPTION_THRESHOLD) == 70);
  CHECK(context.get_option(options::on_budget) == OnBudget::fail);
  CHECK(Error(SETSHARE_ERROR_HANDLE, "stale").code() == Status::handle);
}

}  // namespace

int main() {
  execution_and_questions();
  lattice_and_forms();
  iteration_crosses_pages_and_is_lazy();
  live_objects_survive_collection_and_their_context();
  failures_throw();
  typed_forms_agree_with_the_numbers();
}
