using System.Runtime.InteropServices;
using EffOpt.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>Which variable each column is. It outlives the reading, in the problem's names, and no longer changes then.</summary>
/// <remarks>An answer must not keep the model alive, so nothing here refers to its objects but weakly.</remarks>
internal sealed class ModelShape(IModel model)
{
    private readonly List<Run> _runs = [];

    public Type ModelType { get; } = model.GetType();

    public string Title => TitleOf(ModelType);

    public Places Places { get; } = new();

    public int Columns { get; private set; }

    /// <summary>The columns of each scalar and of each collection that is not empty, in order.</summary>
    public ReadOnlySpan<Run> Runs => CollectionsMarshal.AsSpan(_runs);

    /// <summary>The runs of columns whose variables are not doubles.</summary>
    public List<(int First, int Count, NumberKind Kind)> Carried { get; } = [];

    /// <summary>Each collection that has a <see cref="VariableAttribute.Key"/>.</summary>
    public List<(int Place, EntityKeys Keys)> KeyedCollections { get; } = [];

    /// <summary>The model, and then the objects that it reaches.</summary>
    public KnownObjects Objects { get; private set; } = null!;

    /// <summary>How many places there were before the constraints and objectives got theirs.</summary>
    public int VariablePlaces { get; private set; }

    public static string TitleOf(Type model) => KnownObjects.Declared(model).Name.Split('`')[0];

    /// <summary>Adds a scalar, which has no subscripts, or a collection's items. Returns the first new column.</summary>
    public int AddColumns(int place, Subscripts? subscripts, int count)
    {
        int first = Columns;
        if (count > 0)
            _runs.Add(new Run(first, count, place, subscripts));
        Columns = checked(first + count);
        return first;
    }

    public void EndVariables(KnownObjects objects)
    {
        Objects = objects;
        VariablePlaces = Places.Count;
    }

    public string ColumnName(int column)
    {
        int low = 0, high = _runs.Count - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = _runs[middle].First <= column ? (middle, high) : (low, middle - 1);
        }

        Run run = _runs[low];
        return Places.Name(run.Place) + run.Subscripts?.Text(column - run.First);
    }

    /// <summary>Gives each variable its column in an earlier shape, or −1.</summary>
    /// <param name="earlier">That shape.</param>
    /// <param name="places">The <see cref="PlaceMatch"/> of the two.</param>
    /// <param name="columns">Room for the answer.</param>
    public void FindColumnsIn(ModelShape earlier, int[] places, Span<int> columns)
    {
        ReadOnlySpan<Run> earlierRuns = earlier.Runs;
        var runAt = new int[earlier.Places.Count];
        for (int index = 0; index < earlierRuns.Length; index++)
            runAt[earlierRuns[index].Place] = index + 1;
        foreach (ref readonly Run run in Runs)
        {
            Span<int> found = columns.Slice(run.First, run.Count);
            if (places[run.Place] < 0 || runAt[places[run.Place]] == 0)
            {
                found.Fill(-1);
                continue;
            }

            ref readonly Run then = ref earlierRuns[runAt[places[run.Place]] - 1];
            if (run.Subscripts is null)
                found[0] = then.Subscripts is null ? 0 : -1;
            else
                run.Subscripts.FindIn(then.Subscripts, then.Count, found);
            foreach (ref int column in found)
                column += column < 0 ? 0 : then.First;
        }
    }

    public readonly record struct Run(int First, int Count, int Place, Subscripts? Subscripts);
}
