using System;
using UavOnboard.Ports;

namespace UavOnboard.NodeLink;

/// <summary>Puts the header and the tag around a payload, and hands the frame to the radio in one write.</summary>
internal sealed class FrameSender
{
    /// <summary>The payload goes here, from <see cref="NodeFrame.HeaderBytes"/> on.</summary>
    public readonly byte[] Frame = new byte[NodeFrame.MaxBytes];

    private readonly byte[] _tag = new byte[NodeFrame.TagBytes];
    private readonly ISerialLine _radio;
    private readonly IAuthenticator _authenticator;

    public FrameSender(ISerialLine radio, IAuthenticator authenticator)
    {
        _radio = radio;
        _authenticator = authenticator;
        Frame[0] = NodeFrame.FirstSync;
        Frame[1] = NodeFrame.SecondSync;
        Frame[NodeFrame.VersionAt] = NodeFrame.Version;
    }

    /// <summary>Sends the frame whose payload ends before <paramref name="payloadEnd"/>, and returns its length.</summary>
    public int Send(int type, int session, int stamp, int payloadEnd)
    {
        byte[] frame = Frame;
        int length = payloadEnd + NodeFrame.TagBytes;
        frame[NodeFrame.TypeAt] = (byte)type;
        frame[NodeFrame.LengthAt] = (byte)length;
        LittleEndian.PutInt32(frame, NodeFrame.SessionAt, session);
        LittleEndian.PutInt32(frame, NodeFrame.StampAt, stamp);
        _authenticator.Sign(frame, payloadEnd, _tag);
        Array.Copy(_tag, 0, frame, payloadEnd, NodeFrame.TagBytes);
        _radio.Write(frame, 0, length);
        return length;
    }
}
