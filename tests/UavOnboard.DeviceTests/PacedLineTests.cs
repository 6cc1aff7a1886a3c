using System;
using nanoFramework.TestFramework;
using UavOnboard.Esp32;

namespace UavOnboard.DeviceTests;

[TestClass]
public static class PacedLineTests
{
    private const int Baud = 115200;

    [TestMethod]
    public static void A_burst_leaves_in_order_and_never_overfills_the_FIFO_while_the_clock_wraps()
    {
        var uart = new Wire();
        var clock = new SteppedClock { Milliseconds = int.MaxValue - 20 };
        var line = new PacedLine(uart, clock, Baud);
        byte[] burst = Counting(500);
        for (int offset = 0; offset < burst.Length; offset += 50)
        {
            line.Write(burst, offset, 50);
        }

        double inFifo = 0;
        int seen = 0;
        for (int step = 0; step < 55; step++)
        {
            inFifo += uart.Count - seen;
            seen = uart.Count;
            Assert.IsTrue(inFifo <= PacedLine.FifoBytes);
            inFifo = Math.Max(0, inFifo - (Baud / 10 / 1000.0));
            clock.Milliseconds++;
            line.Drain();
        }

        Check.SameBytes(burst, uart);
    }

    [TestMethod]
    public static void A_write_that_does_not_fit_is_dropped_whole()
    {
        var uart = new Wire();
        var clock = new SteppedClock();
        var line = new PacedLine(uart, clock, Baud);
        byte[] bytes = Counting(PacedLine.FifoBytes + PacedLine.QueueBytes);

        line.Write(bytes, 0, PacedLine.FifoBytes);
        line.Write(bytes, PacedLine.FifoBytes, PacedLine.QueueBytes - 10);
        line.Write(bytes, 0, 11);
        line.Write(bytes, bytes.Length - 10, 10);
        for (int pass = 0; pass < 5; pass++)
        {
            clock.Milliseconds += 20;
            line.Drain();
        }

        Check.SameBytes(bytes, uart);
    }

    [TestMethod]
    public static void A_line_that_was_idle_for_a_month_sends_at_once()
    {
        var uart = new Wire();
        var clock = new SteppedClock();
        var line = new PacedLine(uart, clock, Baud);

        line.Write(Counting(20), 0, 10);
        clock.Milliseconds = int.MinValue + 1000;
        line.Write(Counting(20), 10, 10);

        Check.SameBytes(Counting(20), uart);
    }

    private static byte[] Counting(int length)
    {
        var bytes = new byte[length];
        for (int i = 0; i < length; i++)
        {
            bytes[i] = (byte)(i % 251);
        }

        return bytes;
    }
}
