using EffOpt.Reports;

namespace EffOpt.Tests.Reports;

public class NumberFormatTests
{
    [Theory]
    [InlineData(new[] { 100.123456, 100.123457, 900 }, "100.123")]
    [InlineData(new[] { 5_000_000.0123456, 5_000_000, 5_000_001 }, "5,000,000.0123")]
    [InlineData(new[] { 7, 7.000000000000001 }, "7")]
    public void Values_in_no_order_get_digits_for_their_range(double[] values, string first) =>
        Assert.Equal(first, NumberFormat.ForSpread(values).Format(values[0]));

    [Theory]
    [InlineData(-0.0, "0")]
    [InlineData(100, "100")]
    [InlineData(0.30000000000000004, "0.3")]
    [InlineData(-1234.56789, "-1,234.57")]
    [InlineData(123_456_789.4, "123,456,789")]
    [InlineData(99_999.999, "100,000")]
    [InlineData(1.25e-9, "1.25e-9")]
    [InlineData(3e20, "3e20")]
    [InlineData(double.NegativeInfinity, "-∞")]
    public void A_value_is_rounded_for_reading(double value, string text) => Assert.Equal(text, NumberFormat.Round(value));

    [Theory]
    [InlineData(new[] { 10, 20.5, 300 }, "10.0 20.5 300.0")]
    [InlineData(new[] { 1e6, 1e6 + 0.001 }, "1,000,000.000 1,000,000.001")]
    [InlineData(new[] { 0.25, 2e9 }, "0.25 2,000,000,000.00")]
    [InlineData(new[] { -1e-15, 40 }, "0 40")]
    [InlineData(new[] { 0, 1e-9, 1.00000002e-9 }, "0 1e-9 1.00000002e-9")]
    public void A_column_has_the_digits_that_tell_its_values_apart(double[] values, string texts) =>
        Assert.Equal(texts, string.Join(' ', values.Select(NumberFormat.For(values).Format)));

    [Fact]
    public void A_plan_between_whole_corners_keeps_its_fraction() => Assert.Equal("12.5", NumberFormat.For([10, 20], 12.5).Format(12.5));
}
