using EffOpt.CompilerServices;
using EffOpt.Modeling;

namespace EffOpt.Plans;

/// <summary>Takes a saved plan from a model or from an answer, and gives one to a model.</summary>
internal static class PlanExchange
{
    public static PlanContents Take(IModel model)
    {
        using ModelReader reader = ModelReader.Open(model);
        VariableMap map = reader.MapVariables();
        return Describe(map.Shape, reader.ReadExactly());
    }

    public static PlanContents Take(Plan plan)
    {
        double[] values = plan.VariableSpan.ToArray();
        if (plan.Names is SizedNames { Shape: var shape })
            return Describe(shape, [.. KindsOf(shape).Select((kind, column) => PlanValues.OfSolved(values[column], kind))]);
        string[] names = [.. values.Select((_, column) => plan.Names.Column(column))];
        return new(plan.Names.Title, Pair(names, [.. values.Cast<object>()]), new Dictionary<string, IReadOnlyList<string?>>());
    }

    public static void Give(PlanContents plan, IModel model)
    {
        using ModelReader reader = ModelReader.Open(model);
        string title = ModelShape.TitleOf(model.GetType());
        if (!IsCalled(model.GetType(), plan.Model))
            throw new ArgumentException($"The plan was not made from a '{title}': it belongs to '{plan.Model}'.", nameof(model));
        ModelShape shape = reader.MapVariables().Shape;
        string[] names = NamesOf(shape);
        NumberKind[] kinds = KindsOf(shape);
        Dictionary<string, string> left = plan.Variables.ToDictionary();
        var values = new object[names.Length];
        for (int column = 0; column < names.Length; column++)
        {
            if (!left.Remove(names[column], out string? text))
                throw PlanFit.Changed(shape, $"the plan has no '{names[column]}'");
            values[column] = PlanValues.Parse(text, kinds[column]) ?? throw new InvalidOperationException(
                $"The plan has {text} for '{names[column]}', which its type, {kinds[column].ToString().ToLowerInvariant()}, cannot hold.");
        }

        if ((left.Count > 0 ? $"the model has no '{left.Keys.First()}'" : KeyOrder.Fault(shape, plan.Orders)) is { } difference)
            throw PlanFit.Changed(shape, difference);
        reader.WriteExactly(values);
    }

    // The plans of a class of scalars bear the name of the class that declares them.
    private static bool IsCalled(Type? type, string name) =>
        type is not null && (ModelShape.TitleOf(type) == name || IsCalled(type.BaseType, name));

    private static PlanContents Describe(ModelShape shape, object?[] values) =>
        new(shape.Title, Pair(NamesOf(shape), values), KeyOrder.ByName(shape));

    private static List<(string, string)> Pair(string[] names, object?[] values) =>
    [
        .. Distinct(names).Zip(values, (name, value) => (name, value switch
        {
            null => throw Refuse(name, "has a value that its type cannot hold. Give it a Max, or a larger type."),
            double number when !double.IsFinite(number) => throw Refuse(name, "is not a finite number, so it cannot be saved."),
            _ => PlanValues.Spell(value),
        })),
    ];

    private static string[] NamesOf(ModelShape shape)
    {
        var names = new string[shape.Columns];
        foreach (var (first, count, place, subscripts) in shape.Runs)
        {
            string stem = shape.Places.ExactName(place) ?? throw Nameless(shape.ColumnName(first));
            for (int item = 0; item < count; item++)
            {
                names[first + item] = subscripts is null
                    ? stem
                    : $"{stem}[{subscripts.Key(item, exact: true) ?? throw Nameless(shape.ColumnName(first + item))}]";
            }
        }

        return Distinct(names);
    }

    private static string[] Distinct(string[] names)
    {
        var seen = new HashSet<string>(names.Length);
        return Array.Find(names, name => !seen.Add(name)) is { } repeated
            ? throw Refuse(repeated, "is the name of two variables, which a saved plan could not tell apart. Give each its own.")
            : names;
    }

    private static NumberKind[] KindsOf(ModelShape shape)
    {
        var kinds = new NumberKind[shape.Columns];
        foreach (var (first, count, kind) in shape.Carried)
            kinds.AsSpan(first, count).Fill(kind);
        return kinds;
    }

    private static ModelDataException Nameless(string name) => Refuse(
        name, "has a dictionary key with no text, so a saved plan cannot name it. Override ToString, or give such objects a Key.");

    private static ModelDataException Refuse(string name, string fault) => new(name, $"'{name}' {fault}");
}
