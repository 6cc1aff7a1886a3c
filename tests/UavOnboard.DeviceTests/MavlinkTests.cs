using nanoFramework.TestFramework;
using UavOnboard.Mavlink;

namespace UavOnboard.DeviceTests;

/// <summary>pymavlink encoded the frames. Their negative numbers and floats are where an interpreter might differ.</summary>
[TestClass]
public static class MavlinkTests
{
    private static readonly byte[] HeartbeatVersion1 =
    {
        0xFE, 0x09, 0x00, 0x01, 0x01, 0x00, 0x04, 0x00, 0x00, 0x00, 0x02, 0x03, 0x81, 0x04, 0x03, 0x99, 0x95,
    };

    private static readonly byte[] TruncatedPosition =
    {
        0xFD, 0x17, 0x00, 0x00, 0x01, 0x01, 0x01, 0x21, 0x00, 0x00, 0x40, 0xE2, 0x01, 0x00, 0x5C, 0xDD, 0xD1, 0xEB,
        0x79, 0xEA, 0x2D, 0x95, 0xC0, 0x57, 0x01, 0x00, 0x1E, 0xFB, 0xFF, 0xFF, 0x6A, 0xFF, 0x14, 0x2C, 0xDB,
    };

    private static readonly byte[] Leaning =
    {
        0xFD, 0x10, 0x00, 0x00, 0x02, 0x01, 0x01, 0x1E, 0x00, 0x00, 0x40, 0xE2, 0x01, 0x00, 0x00, 0x00, 0x80, 0xBE,
        0x00, 0x00, 0x00, 0x3E, 0x00, 0x00, 0x40, 0x40, 0x68, 0x64,
    };

    private static readonly byte[] Setpoint =
    {
        0xFD, 0x35, 0x00, 0x00, 0x00, 0x01, 0xBF, 0x56, 0x00, 0x00, 0x88, 0x13, 0x00, 0x00, 0x5C, 0xDD, 0xD1, 0xEB,
        0x87, 0x9F, 0x21, 0x5A, 0x9A, 0x99, 0xAE, 0x42, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
        0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
        0x00, 0x00, 0x00, 0x00, 0xF8, 0x0D, 0x01, 0x01, 0x06, 0x19, 0xA2,
    };

    [TestMethod]
    public static void A_version_1_heartbeat_is_read()
    {
        var wire = new Wire();
        MavlinkReader reader = ReaderOf(wire);
        wire.Write(HeartbeatVersion1, 0, HeartbeatVersion1.Length);

        Assert.IsTrue(reader.Next());
        Assert.AreEqual(4, reader.Payload.Get(Heartbeat.CustomMode));
        Assert.AreEqual(129, reader.Payload.Get(Heartbeat.BaseMode));
    }

    [TestMethod]
    public static void A_position_is_read_one_byte_at_a_time()
    {
        var wire = new Wire();
        MavlinkReader reader = ReaderOf(wire);
        for (int i = 0; i < TruncatedPosition.Length; i++)
        {
            Assert.IsFalse(reader.Next());
            wire.Write(TruncatedPosition, i, 1);
        }

        Assert.IsTrue(reader.Next());
        Assert.AreEqual(-338567844, reader.Payload.Get(GlobalPositionInt.LatitudeE7));
        Assert.AreEqual(-1792152967, reader.Payload.Get(GlobalPositionInt.LongitudeE7));
        Assert.AreEqual(-1250, reader.Payload.Get(GlobalPositionInt.AboveHomeMillimeters));
        Assert.AreEqual(-150, reader.Payload.Get(GlobalPositionInt.NorthCentimetersPerSecond));
        Assert.AreEqual(20, reader.Payload.Get(GlobalPositionInt.EastCentimetersPerSecond));
    }

    [TestMethod]
    public static void A_frame_is_found_behind_one_that_was_cut_short()
    {
        var wire = new Wire();
        MavlinkReader reader = ReaderOf(wire);
        wire.Write(TruncatedPosition, 0, 20);
        wire.Write(Leaning, 0, Leaning.Length);

        Assert.IsTrue(reader.Next());
        Assert.AreEqual((int)Message.Attitude, (int)reader.Message);
        Check.Near(-0.25, reader.Payload.Get(Attitude.RollRadians), 0);
        Assert.IsFalse(reader.Next());
    }

    [TestMethod]
    public static void A_setpoint_is_written_byte_for_byte()
    {
        var wire = new Wire();
        var writer = new MavlinkWriter(wire, 1, 191);
        Payload payload = writer.Begin();
        payload.Put(PositionTarget.BootMilliseconds, 5000);
        payload.Put(PositionTarget.LatitudeE7, -338567844);
        payload.Put(PositionTarget.LongitudeE7, 1512152967);
        payload.Put(PositionTarget.AltitudeMeters, 87.3f);
        payload.Put(PositionTarget.TypeMask, PositionTarget.PositionOnly);
        payload.Put(PositionTarget.TargetSystem, 1);
        payload.Put(PositionTarget.TargetComponent, 1);
        payload.Put(PositionTarget.Frame, PositionTarget.FrameAboveHome);

        writer.Send(Message.SetPositionTargetGlobalInt);

        Check.SameBytes(Setpoint, wire);
    }

    private static MavlinkReader ReaderOf(Wire wire) =>
        new(wire, new[] { Message.Heartbeat, Message.GlobalPositionInt, Message.Attitude }) { Allowance = int.MaxValue };
}
