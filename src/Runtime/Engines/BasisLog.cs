using System.Runtime.InteropServices;
using EffOpt.Kernels;

namespace EffOpt.Engines;

/// <summary>A checkpoint of every variable's status and the changes since. A change undoes itself, so it replays both ways.</summary>
internal sealed class BasisLog
{
    private List<uint> _changes = [];
    private VariableStatus[] _checkpoint = [];
    private int _variables;

    public int Length => _changes.Count;

    public ReadOnlySpan<VariableStatus> Checkpoint => _checkpoint.AsSpan(0, _variables);

    public void Start(ReadOnlySpan<VariableStatus> statuses)
    {
        _variables = statuses.Length;
        Buffers.Reserve(ref _checkpoint, _variables);
        statuses.CopyTo(_checkpoint);
        _changes.Clear();
    }

    public void Add(int variable, VariableStatus before, VariableStatus after) =>
        _changes.Add(((uint)variable << 2) | (uint)(before ^ after));

    /// <summary>Turns the statuses at one length of the log into those at another.</summary>
    public void Replay(Span<VariableStatus> statuses, int from, int to)
    {
        foreach (uint change in CollectionsMarshal.AsSpan(_changes)[Math.Min(from, to)..Math.Max(from, to)])
            statuses[(int)(change >> 2)] ^= (VariableStatus)(change & 3);
    }

    public BasisLog Copy() => new() { _changes = [.. _changes], _checkpoint = Checkpoint.ToArray(), _variables = _variables };
}
