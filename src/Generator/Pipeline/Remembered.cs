using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Pipeline;

/// <summary>A result, with what it was worked out from. An editor may ask on several threads, for several versions of a project.</summary>
internal sealed class Remembered<T>
{
    private volatile Entry? _last;

    public bool TryRecall(Changes changes, out T result)
    {
        result = default!;
        if (_last is not { } last || changes.Touch(last.Dependencies, last.Version))
            return false;
        _last = last with { Version = changes.Now };
        result = last.Result;
        return true;
    }

    public void Keep(T result, Dependencies dependencies, Changes changes) => _last = new Entry(result, dependencies, changes.Now);

    private sealed record Entry(T Result, Dependencies Dependencies, ProjectVersion Version);
}
