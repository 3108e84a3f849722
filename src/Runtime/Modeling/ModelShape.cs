using System.Globalization;
using System.Runtime.CompilerServices;
using EffOpt.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>Which variable each column is. It outlives the reading, in the problem's names, and no longer changes then.</summary>
/// <remarks>An answer must not keep the model alive, so objects are known here only by their types and identity hash codes.</remarks>
internal sealed class ModelShape(IModel model)
{
    private readonly List<Run> _runs = [];
    private readonly List<(Type Type, int Identity, int Place)> _parts = [];
    private readonly WeakReference<IModel> _model = new(model);
    private int _variablePlaces;

    public Type ModelType { get; } = model.GetType();

    public string Title => TitleOf(ModelType);

    public Places Places { get; } = new();

    public int Columns { get; private set; }

    public static string TitleOf(Type model) => model.Name.Split('`')[0];

    public void AddPart(IModelPart part, int place) => _parts.Add((part.GetType(), RuntimeHelpers.GetHashCode(part), place));

    /// <summary>Adds a scalar, which has no subscripts, or a collection's items. Returns the first new column.</summary>
    public int AddColumns(int place, Subscripts? subscripts, int count)
    {
        int first = Columns;
        if (count > 0)
            _runs.Add(new Run(first, place, subscripts));
        Columns = checked(first + count);
        return first;
    }

    public void EndVariables() => _variablePlaces = Places.Count;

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

    /// <summary>What keeps a plan for the earlier shape from fitting this one, or null if it fits.</summary>
    public string? DifferenceFrom(ModelShape earlier)
    {
        if (Columns != earlier.Columns)
            return string.Create(CultureInfo.InvariantCulture, $"it had {earlier.Columns:N0} variables and has {Columns:N0}");
        if (_variablePlaces != earlier._variablePlaces || _runs.Count != earlier._runs.Count || _parts.Count != earlier._parts.Count
            || !Places.StartsLike(earlier.Places, _variablePlaces))
        {
            return "its collections have other sizes or keys";
        }

        foreach (var (now, then) in _runs.Zip(earlier._runs))
        {
            if (now.First != then.First || now.Place != then.Place || now.Subscripts?.Matches(then.Subscripts) == false)
                return $"'{Places.Name(now.Place)}' has other sizes or keys";
        }

        // A copy of the model has objects of its own. The model itself must still have the same ones in the same order.
        bool isCopy = !_model.TryGetTarget(out IModel? mine) || !earlier._model.TryGetTarget(out IModel? theirs)
            || !ReferenceEquals(mine, theirs);
        foreach (var (now, then) in _parts.Zip(earlier._parts))
        {
            if (now.Type != then.Type || (!isCopy && now.Identity != then.Identity))
                return $"'{Places.Name(now.Place)}' is another object";
        }

        return null;
    }

    private readonly record struct Run(int First, int Place, Subscripts? Subscripts);
}
