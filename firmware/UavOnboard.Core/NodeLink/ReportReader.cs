using System;
using UavOnboard.Ports;

namespace UavOnboard.NodeLink;

/// <summary>Reads the reports that are authentic, of the present session, and recent.</summary>
public sealed class ReportReader
{
    /// <summary>A node's idea of the clock runs behind by the radio's delay, and hardly ever ahead.</summary>
    private const int EarlyMilliseconds = 500;

    private readonly FrameScanner _scanner;

    public ReportReader(ISerialLine radio, IAuthenticator authenticator)
    {
        _scanner = new FrameScanner(radio, authenticator, true);
    }

    /// <summary>Well-formed reports whose tag was wrong: damaged, forged, or under another key.</summary>
    public int BadTags => _scanner.BadTags;

    public int Id => BitConverter.ToUInt16(_scanner.Frame, NodeFrame.ReportIdAt);

    public int Stamp => BitConverter.ToInt32(_scanner.Frame, NodeFrame.StampAt);

    public int LatitudeE7 => BitConverter.ToInt32(_scanner.Frame, NodeFrame.ReportLatitudeAt);

    public int LongitudeE7 => BitConverter.ToInt32(_scanner.Frame, NodeFrame.ReportLongitudeAt);

    public int Nonce => BitConverter.ToInt32(_scanner.Frame, NodeFrame.ReportNonceAt);

    /// <summary>From 0 to 1. A larger number on the wire counts as 1.</summary>
    public double Activity
    {
        get
        {
            int units = BitConverter.ToUInt16(_scanner.Frame, NodeFrame.ReportActivityAt);
            return units < NodeFrame.FullActivity ? (double)units / NodeFrame.FullActivity : 1;
        }
    }

    /// <summary>Takes a bounded amount from the radio. False when there is nothing to read.</summary>
    public bool Fill(int now) => _scanner.Fill(now);

    /// <summary>Moves to the next report of this fill. False when there is none.</summary>
    public bool Next(int session, int now)
    {
        while (_scanner.Next())
        {
            int age = now - Stamp;
            if (BitConverter.ToInt32(_scanner.Frame, NodeFrame.SessionAt) == session
                && age >= -EarlyMilliseconds && age <= NodeFrame.StampToleranceMilliseconds)
            {
                return true;
            }
        }

        return false;
    }
}
