using System.Globalization;

namespace EffOpt.Modeling;

/// <summary>Fits a plan that was made for one shape of a model to the shape that the model has now.</summary>
internal static class PlanFit
{
    /// <summary>The plan's values in the present order of the variables.</summary>
    /// <exception cref="InvalidOperationException">The variables are not those of the plan.</exception>
    public static double[] Arrange(ModelShape shape, ModelShape earlier, ReadOnlySpan<double> plan)
    {
        int[] places = PlaceMatch.Of(shape.Places, earlier.Places), columns = new int[shape.Columns];
        shape.FindColumnsIn(earlier, places, columns);
        string? difference = OfCounts(shape, earlier, OfKeys(shape, earlier, places) ?? OfColumns(shape, earlier, columns))
            ?? OfObjects(shape, earlier, places)
            ?? KeyOrder.Fault(shape, KeyOrder.ByName(earlier));
        if (difference is not null)
            throw Changed(shape, difference);
        var values = new double[columns.Length];
        for (int column = 0; column < values.Length; column++)
            values[column] = plan[columns[column]];
        return values;
    }

    public static InvalidOperationException Changed(ModelShape shape, string difference) =>
        new($"The shape of '{shape.Title}' has changed since the plan was made: {difference}. Solve it again.");

    private static string? OfCounts(ModelShape shape, ModelShape earlier, string? detail) => shape.Columns == earlier.Columns
        ? detail
        : string.Create(CultureInfo.InvariantCulture, $"it had {earlier.Columns:N0} variables and has {shape.Columns:N0}, as {detail}");

    private static string? OfKeys(ModelShape shape, ModelShape earlier, int[] places)
    {
        ReadOnlySpan<Places.Step> steps = shape.Places.Steps, earlierSteps = earlier.Places.Steps;
        var isKept = new bool[earlierSteps.Length];
        for (int place = 0; place < steps.Length; place++)
        {
            if (places[place] >= 0)
                isKept[places[place]] = true;
            else if (IsEntity(steps[place]))
                return $"the plan has no '{shape.Places.Name(place)}'";
        }

        for (int place = 0; place < earlierSteps.Length; place++)
        {
            if (!isKept[place] && IsEntity(earlierSteps[place]))
                return $"the model has no '{earlier.Places.Name(place)}'";
        }

        return null;
    }

    private static bool IsEntity(Places.Step step) => step.Subscripts is EntityKeys keys && keys.Texts[step.Position] is not null;

    private static string? OfColumns(ModelShape shape, ModelShape earlier, int[] columns)
    {
        foreach (ModelShape.Run run in shape.Runs)
        {
            if (Array.IndexOf(columns, -1, run.First, run.Count) is >= 0 and int added)
            {
                string collection = run.Subscripts is null ? "" : $"'{shape.Places.Name(run.Place)}' has other sizes or keys, and ";
                return $"{collection}the plan has no '{shape.ColumnName(added)}'";
            }
        }

        return columns.Length == earlier.Columns
            ? null
            : $"the model has no '{earlier.ColumnName(Enumerable.Range(0, earlier.Columns).Except(columns).First())}'";
    }

    // A copy has objects of its own, and a key vouches for an object. Otherwise an owner must still have the ones that it had.
    private static string? OfObjects(ModelShape shape, ModelShape earlier, int[] places)
    {
        KnownObjects now = shape.Objects, then = earlier.Objects;
        Dictionary<int, int> numbers = Enumerable.Range(0, then.Count).ToDictionary(then.PlaceOf);
        Dictionary<int, bool> isSame = new(now.Count) { [Places.Root] = ReferenceEquals(now.Target(0), then.Target(0)) };
        for (int number = 1; number < now.Count; number++)
        {
            int place = now.PlaceOf(number), owner = shape.Places.Steps[place].Parent;
            if (places[place] < 0 || !numbers.TryGetValue(places[place], out int earlierNumber))
                return $"the plan has no '{shape.Places.Name(place)}'";
            while (!isSame.ContainsKey(owner))
                owner = shape.Places.Steps[owner].Parent;
            isSame[place] = ReferenceEquals(now.Target(number), then.Target(earlierNumber));
            bool isReplaced = isSame[owner] && !isSame[place] && shape.Places.Steps[place].Subscripts is not EntityKeys;
            if (isReplaced || !now.IsOfSameClass(number, then, earlierNumber))
                return $"'{shape.Places.Name(place)}' is another object";
        }

        return now.Count == then.Count ? null : "its collections have other sizes or keys";
    }
}
