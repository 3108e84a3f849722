using EffOpt.Integers.Pareto;

namespace EffOpt.Integers.Bands;

/// <summary>The programs with cuts that have been made for gaps. Every band within a gap inherits its program. Threads share it.</summary>
internal sealed class ProgramShelf(BandProgram whole)
{
    private readonly List<(Band Scope, BandProgram Program)> _entries = [(Band.Everything, whole)];

    public BandProgram Whole => whole;

    /// <summary>The newest program that holds throughout a band, and all of where it holds.</summary>
    public (Band Scope, BandProgram Program) Find(Band band)
    {
        lock (_entries)
            return _entries.FindLast(entry => band.Within(entry.Scope) == band);
    }

    public void Add(Band scope, BandProgram program)
    {
        lock (_entries)
            _entries.Add((scope, program));
    }

    /// <summary>Lets go of the programs that only a settled band had use for.</summary>
    public void Forget(Band settled)
    {
        lock (_entries)
            _entries.RemoveAll(entry => !ReferenceEquals(entry.Program, whole) && entry.Scope.Within(settled) == entry.Scope);
    }
}
