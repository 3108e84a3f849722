namespace EffOpt.Classics.Tests.Whole;

/// <summary>Dudeney's sum SEND + MORE = MONEY, in which each letter is a digit of its own.</summary>
public partial class SendMoreMoney
{
    [Variable(Max = 9)] public Dictionary<char, int> Digit { get; } = "SENDMORY".ToDictionary(letter => letter, _ => 0);

    [Objective(Sense.Maximize)] public int Money => Number("MONEY");

    [Constraint] private bool AddsUp => Number("SEND") + Number("MORE") == Money;

    [Constraint] private bool NoLeadingZero => Digit['S'] != 0 && Digit['M'] != 0;

    [Constraint] private bool Different => Digit.All(first => Digit.All(second => first.Key == second.Key || first.Value != second.Value));

    private int Number(string word) => word.Aggregate(0, (number, letter) => (10 * number) + Digit[letter]);
}
