using EffOpt.Kernels;

namespace EffOpt.Tests.Kernels;

public class MarksKernelTests
{
    [Fact]
    public void Each_word_with_a_mark_gives_its_bit()
    {
        var random = new Random(1);
        for (int sample = 0; sample < 200; sample++)
        {
            (int first, uint expected) = (random.Next(8), (uint)random.Next(1 << MarksKernel.Words));
            ulong[] marks = [.. Enumerable.Repeat(ulong.MaxValue, 32)];
            for (int word = 0; word < MarksKernel.Words; word++)
                marks[first + word] = (ulong)((expected >> word) & 1) << random.Next(64);

            Assert.Equal(expected, MarksKernel.Nonzeros(marks, first));
            Assert.Equal(expected, MarksKernel.Scalar(marks, first));
        }
    }
}
