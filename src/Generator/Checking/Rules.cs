namespace EffOpt.Generator.Checking;

#pragma warning disable RS1032 // A message ends in a placeholder for a whole sentence, which brings its own full stop.

/// <summary>Every diagnostic. Each has an entry in docs/diagnostics.md.</summary>
/// <remarks>A message's last argument tells how a helper was reached, and is empty in a member of the model itself.</remarks>
internal static class Rules
{
    private const string Category = "EffOpt";
    private const string Help = "docs/diagnostics.md#";

    public static readonly DiagnosticDescriptor NotPartial = new(
        "EFF001", "A model's class must be partial",
        "'{0}' must be partial, so that code can be generated inside it. Add the 'partial' modifier.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff001");

    public static readonly DiagnosticDescriptor WrongMember = new(
        "EFF002", "This member cannot take this attribute",
        "'{0}' cannot be {1}. {2}.{3}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff002");

    public static readonly DiagnosticDescriptor NoSetter = new(
        "EFF004", "A variable must be settable",
        "The plan cannot be written to '{0}'. Give it a setter, which may be private, and no 'init' or 'readonly'.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff004");

    public static readonly DiagnosticDescriptor StaticMember = new(
        "EFF005", "A model's members are not static",
        "'{0}' is static, but belongs to one model. Remove the 'static' modifier.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff005");

    public static readonly DiagnosticDescriptor BadBounds = new(
        "EFF006", "A variable's bounds leave no value",
        "'{0}' has Min = {1} and Max = {2}, which no value meets. Make Min at most Max, and note that Min is 0 unless set.{3}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff006");

    public static readonly DiagnosticDescriptor NoObjective = new(
        "EFF007", "A model needs a criterion",
        "'{0}' has no criterion. Mark a number with [Objective], or hold the class in a [Variable] member of a model.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff007");

    public static readonly DiagnosticDescriptor TooManyCriteria = new(
        "EFF008", "A model has at most twelve criteria",
        "'{0}' would be a thirteenth criterion. Make it a constraint, add it to another, or give it Role = ObjectiveRole.Preference.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff008");

    public static readonly DiagnosticDescriptor SecondPreference = new(
        "EFF009", "A model has at most one preference",
        "'{0}' would be a second preference. Combine it with '{1}', or remove one.{2}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff009");

    public static readonly DiagnosticDescriptor UnclearOrder = new(
        "EFF010", "The order of the criteria is unclear",
        "It is unclear whether '{0}' or '{1}' comes first. Give every criterion an Order of its own, from Order = 1.{2}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff010");

    public static readonly DiagnosticDescriptor BadKey = new(
        "EFF011", "This cannot be the key of a collection",
        "'{0}' cannot have the key '{1}'. {2}.{3}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff011");

    public static readonly DiagnosticDescriptor Product = new(
        "EFF101", "A product of variables is not linear",
        "'{0}' multiplies a variable by a variable, which is not linear. One factor must be data.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff101");

    public static readonly DiagnosticDescriptor Quotient = new(
        "EFF102", "Division by a variable is not linear",
        "'{0}' divides by a variable or takes a remainder with one, which is not linear. For a ratio, multiply out: "
        + "write a <= 0.3 * b for a / b <= 0.3.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff102");

    public static readonly DiagnosticDescriptor CallOnVariable = new(
        "EFF103", "A call on a variable is not linear",
        "'{0}' is given a variable, and is not known to be linear. Use +, -, multiplication by data, "
            + "Abs, Max, Min, Clamp or a choice.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff103");

    public static readonly DiagnosticDescriptor CastOfVariable = new(
        "EFF104", "A cast of a variable is not linear",
        "'{0}' converts a variable to '{1}', which is not linear. Keep it a double or a decimal. "
            + "To round, add an int variable and bound it, as in 'Trucks * 20 >= Load'.{2}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff104");

    public static readonly DiagnosticDescriptor VariableDecides = new(
        "EFF105", "A variable cannot steer the code",
        "'{0}' uses a variable as an index, a key or a loop bound, or to choose between objects, but its value is not known until "
            + "the model is solved. Go through all the cases, as in 'Sum(i => pick == i ? cost[i] : 0)'.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff105");

    public static readonly DiagnosticDescriptor WholeQuotient = new(
        "EFF106", "An integer division or a remainder of a variable is not linear",
        "'{0}' rounds a quotient of a variable, which is not linear. Divide by a double, as in 'n / 2.0', or add int variables "
            + "for the quotient and the remainder, as in 'Eggs == 12 * Boxes + Loose'.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff106");

    public static readonly DiagnosticDescriptor AfterFilter = new(
        "EFF107", "This cannot follow a filter on a variable",
        "'{0}' needs to know which items there are, but a variable decides that. Do it before the filter, or use Sum, Count, Any, "
            + "All, Max or Min. For an average, multiply out: 'Sum(x) >= 3 * Count()'.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff107");

    public static readonly DiagnosticDescriptor StrictComparison = new(
        "EFF201", "A constraint includes its limit",
        "'{0}' leaves its limit out, and a best plan of variables that are not whole may lie on it. Write '{1}'.{2}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff201");

    public static readonly DiagnosticDescriptor UnboundedChoice = new(
        "EFF203", "A choice needs bounds",
        "'{0}' is a choice that depends on '{1}', which has no {2} bound. Give that variable a {3}, "
            + "or limit it in a constraint of its own.{4}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff203");

    public static readonly DiagnosticDescriptor NoSource = new(
        "EFF301", "Code that cannot be followed may read a variable",
        "'{0}' may read a variable, {1}.{2}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff301");

    public static readonly DiagnosticDescriptor Overridable = new(
        "EFF302", "A variable is given to a member with no implementation here",
        "'{0}' is given a variable, and none of its implementations is in this project. Implement it here, or pass it only data.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff302");

    public static readonly DiagnosticDescriptor SideEffect = new(
        "EFF304", "A model's members cannot change it",
        "'{0}' changes the model while it is being read. Use a local, or compute this before solving.{1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff304");

    public static readonly DiagnosticDescriptor Unsupported = new(
        "EFF305", "This use of a variable cannot be translated",
        "'{0}' cannot be translated: {1}.{2}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "eff305");

    public static readonly DiagnosticDescriptor Unbound = new(
        "EFF306", "The model's code does not compile yet",
        "'{0}' cannot be solved while this code has errors. If it uses a member that another generator makes, "
        + "declare that member by hand.{1}",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "eff306");

    public static readonly DiagnosticDescriptor IntegerDivision = new(
        "EFF401", "Integer division in a coefficient",
        "'{0}' divides integers and drops the remainder. Make one side a double, as in 1.0 / 2, "
        + "or cast the result to int if that is meant.{1}",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "eff401");

    public static readonly DiagnosticDescriptor UnusedVariable = new(
        "EFF402", "Nothing uses this variable",
        "No constraint or objective uses '{0}'. Use it, or remove its [Variable] attribute.{1}",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "eff402");

    public static readonly DiagnosticDescriptor NoVariable = new(
        "EFF403", "A constraint has no variable",
        "'{0}' reads no variable, so no plan can change it. Check that what it reads is marked [Variable].{1}",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "eff403");

    public static readonly DiagnosticDescriptor Contradiction = new(
        "EFF404", "Constraints contradict one another",
        "No plan can keep {0}. Loosen one of them.{1}",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "eff404");

    public static readonly DiagnosticDescriptor UnreachedConstraints = new(
        "EFF405", "These objects' constraints are not part of the model",
        "'{0}' holds '{1}', whose constraints do not count because no [Variable] member reaches it. Mark '{0}' with [Variable].{2}",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "eff405");
}
