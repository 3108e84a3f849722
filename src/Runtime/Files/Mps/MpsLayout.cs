using System.Runtime.CompilerServices;
using EffOpt.Files.Reading;
using EffOpt.Files.Text;
using EffOpt.Kernels;

namespace EffOpt.Files.Mps;

/// <summary>
/// Tells fixed MPS from free MPS, in one pass. Nearly every line reads the same in both. Where the two differ, the one
/// that makes sense wins, and if both do, the one that the file has used so far.
/// </summary>
internal sealed class MpsLayout(ModelDraft draft)
{
    private bool _isFixed;

    /// <summary>The record's fields: <paramref name="free"/>, or the fixed ones, kept in <paramref name="scratch"/>.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public Words Choose(MpsSection section, Words free, Span<Range> scratch)
    {
        DropComment(section, ref free);
        var card = new Words(free.Line, scratch);
        bool hasCode = section is MpsSection.Rows or MpsSection.Bounds;
        if (FixedCard.HasOneWordInEachField(free, hasCode) || !FixedCard.TrySplit(free.Line, hasCode, ref card))
            return free;
        if (!MakesSense(section, card))
            return _isFixed && card.Count > 2 && !MakesSense(section, free) ? card : free;
        if (!_isFixed && MakesSense(section, free))
            return free;
        _isFixed = true;
        return card;
    }

    /// <summary>A dollar sign begins a comment where a further row could be named, unless it does name one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DropComment(MpsSection section, ref Words words)
    {
        for (int field = 2; field < words.Count; field++)
        {
            if (words[field][0] == '$' && (section == MpsSection.Bounds ? draft.ColumnNames : draft.RowNames).Find(words[field]) < 0)
                words.Count = field;
        }
    }

    /// <summary>Whether a line that begins with a dollar sign is a comment, and not a record whose first name begins with one.</summary>
    public bool IsDollarComment(MpsSection section, in Words words)
    {
        bool isIndented = words.Line[0] != '$', standsAlone = words[0].Length == 1;
        if (section is < MpsSection.Columns or > MpsSection.Ranges)
            return !isIndented || standsAlone;
        var record = words;
        DropComment(section, ref record);
        return isIndented ? standsAlone && !MakesSense(section, record) : standsAlone || !MakesSense(section, record);
    }

    private bool MakesSense(MpsSection section, in Words words) => section switch
    {
        MpsSection.Rows => words.Count is 2 or MpsReader.FieldsOfWeightedRow && !words[1].IsEmpty,
        MpsSection.Columns => MpsReader.IsMarker(words) || (words.Count is 3 or 5 && ArePairs(words, 1)),
        MpsSection.Bounds => words.Count switch
        {
            2 => IsColumn(words[1]),
            3 => IsColumn(words[2]) || (IsColumn(words[1]) && Numbers.TryParse(words[2], out _)),
            4 => IsColumn(words[2]) && Numbers.TryParse(words[3], out _),
            _ => false,
        },
        _ => words.Count is >= 2 and <= 5 && ArePairs(words, words.Count % 2),
    };

    private bool IsColumn(ReadOnlySpan<char> name) => draft.ColumnNames.Find(name) >= 0;

    private bool ArePairs(in Words words, int first)
    {
        for (int field = first; field < words.Count; field += 2)
        {
            if (draft.RowNames.Find(words[field]) < 0 || !Numbers.TryParse(words[field + 1], out _))
                return false;
        }

        return true;
    }
}
