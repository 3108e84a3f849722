using EffOpt.Generator.Output;
using static System.FormattableString;

namespace EffOpt.Generator.Emitting;

/// <summary>The statements by which each member takes its steps.</summary>
internal static class Statements
{
    private const string Builder = Names.Builder;

    public static string Own(string member) => "this." + Names.Escape(member);

    public static string Declare(VariableModel variable)
    {
        bool isPlain = variable.Min == 0 && double.IsPositiveInfinity(variable.Max);
        string bounds = isPlain ? "" : $", {Number.Literal(variable.Min)}, {Number.Literal(variable.Max)}", value = Own(variable.Name);
        string traits = (variable.HasEffects ? "WithEffects()." : "") + (variable.KeysHoldModel ? "WithObjectKeys()." : "");
        return $"{Builder}.Variable({NameOf(variable.Name)}{bounds}).{traits}{Key(variable)}" + variable.Kind switch
        {
            VariableKind.Scalar => $"Scalar{TypeArgument(variable)}({value});",
            VariableKind.Cells when variable.Carried is { } carried => CarriedCells(value, carried, 0) + ";",
            VariableKind.Cells => Cells(value, variable.Levels, 0) + ";",
            _ => Invariant($"Parts({value}, {variable.Levels.Count}, optional: {(variable.IsOptional ? "true" : "false")});"),
        };
    }

    public static string Note((string Name, string Value) data) => $"{Builder}.Data({CodeWriter.Quote(data.Name)}, {data.Value});";

    public static IEnumerable<string> Require(ConstraintModel constraint)
    {
        var (name, condition) = constraint.Kind == ConstraintKind.Pairs ? ("Item1", "Item2") : ("Key", "Value");
        string original = $"{Names.Self}.{constraint.Member.Original}";
        return constraint.Kind switch
        {
            ConstraintKind.Single => Read(constraint.Member, value => $"Require({value})", original),
            ConstraintKind.Family => Read(constraint.Member, value => $"RequireEach({value})", original),
            _ => Read(
                constraint.Member,
                value => $"RequireNamed({value}, static __item => (__item.{name}, __item.{condition}))",
                $"global::System.Linq.Enumerable.Select({original}, static __item => __item.{condition})"),
        };
    }

    public static IEnumerable<string> Optimize(ObjectiveModel objective)
    {
        string sense = FormEmitter.Sense(objective.Maximizes);
        string role = "global::EffOpt.ObjectiveRole." + (objective.IsPreference ? "Preference" : "Criterion");
        string original = $"{Names.Self}.{objective.Member.Original}";
        string rank = Invariant($"{objective.Order}")
            + (objective is { RelativeTolerance: 0, Unit: null } ? "" : $", {Number.Literal(objective.RelativeTolerance)}")
            + (objective.Unit is null ? "" : $", {CodeWriter.Quote(objective.Unit)}");
        return Read(
            objective.Member, value => $"Optimize({(objective.IsDouble ? "" : "(double)")}{value}, {sense}, {role}, {rank})", original);
    }

    public static string Assign(VariableModel variable, string slot) =>
        $"{(variable.HasEffects ? $"if ({Builder}.Assigns({slot})) " : "")}{Own(variable.Name)} = {Value(variable, slot)};";

    public static string Tell(VariableModel variable, string slot) => $"{Builder}.Found({slot}, {Own(variable.Name)});";

    public static string? Restore(VariableModel variable, string slot) =>
        variable.BackingField is { } field ? $"{Own(field)} = {Value(variable, slot)};" : null;

    private static string Value(VariableModel variable, string slot) => $"{Builder}.Value{TypeArgument(variable)}({slot})";

    private static string Key(VariableModel variable) => variable.Key is { } key
        ? $"WithKey<{key.ItemType}>({CodeWriter.Quote(key.Member)}, static __item => __item.{Names.Escape(key.Member)}, "
            + $"isReadByPosition: {(key.IsReadByPosition ? "true" : "false")})."
        : "";

    private static string TypeArgument(VariableModel variable) => variable.Carried is { } carried ? $"<{carried.Item}>" : "";

    // Naming the member also tells the compiler and the editor that a private one is in use.
    private static string NameOf(string member) => $"nameof({Own(member)})";

    private static string Cells(string value, EquatableArray<Container> levels, int level)
    {
        string kind = levels[level] switch { Container.AnyList => "List", Container.AnyDictionary => "Dictionary", _ => "" };
        string item = Invariant($"__item{levels.Count - level}");
        return level == levels.Count - 1
            ? $"{kind}Cells({value})"
            : $"Nested{kind}({value}, {item} => {Builder}.{Cells(item, levels, level + 1)})";
    }

    private static string CarriedCells(string value, CarriedModel carried, int level)
    {
        int rank = carried.Ranks[level];
        string symbol = carried.Symbols[^1], start = $"Carried<{carried.Item}, {symbol}>().", item = Invariant($"__item{level}");
        string method = rank == CarriedModel.Dictionary ? "OfDictionary" : "OfList";
        if (level < carried.Ranks.Count - 1)
            return $"{start}{method}({value}, {item} => ({carried.Symbols[level + 1]}){Builder}.{CarriedCells(item, carried, level + 1)})";
        if (rank <= 1)
            return $"{start}{method}({value})";
        string lengths = string.Join(", ", Enumerable.Range(0, rank).Select(dimension => Invariant($"{item}.GetLength({dimension})")));
        return $"{start}OfArray({value}, static {item} => new {symbol}[{lengths}])";
    }

    // A member of which the generator has seen everything needs no guard.
    private static IEnumerable<string> Read(MemberModel member, Func<string, string> use, string original)
    {
        yield return $"{Builder}.Member({NameOf(member.Name)}).{use("this." + member.Value)};";
        if (member.Doubts == Doubts.None)
            yield break;
        string doubts = string.Join(" | ", member.Doubts.ToString().Split(',').Select(doubt => $"{Names.Services}.Doubts.{doubt.Trim()}"));
        yield return $"{Builder}.Guard(this, {doubts}, {CodeWriter.Quote(member.Suspects)},";
        string again = use($"{Names.Self}.{member.Value}");
        yield return $"    static ({Names.Self}, {Builder}) => {Builder}.{again}, static {Names.Self} => {original});";
    }
}
