namespace UavOnboard.Mavlink;

/// <summary>
/// The messages of common.xml in use. Each value packs the id, CRC_EXTRA (second byte) and the payload's full length
/// (third byte), so the catalogue takes no memory.
/// </summary>
public enum Message
{
    None = 0,
    Heartbeat = 0 | (50 << 8) | (9 << 16),
    ParamRequestRead = 20 | (214 << 8) | (20 << 16),
    ParamRequestList = 21 | (159 << 8) | (2 << 16),
    ParamValue = 22 | (220 << 8) | (25 << 16),
    ParamSet = 23 | (168 << 8) | (23 << 16),
    GpsRawInt = 24 | (24 << 8) | (52 << 16),
    Attitude = 30 | (39 << 8) | (28 << 16),
    GlobalPositionInt = 33 | (104 << 8) | (28 << 16),
    CommandLong = 76 | (152 << 8) | (33 << 16),
    CommandAck = 77 | (143 << 8) | (10 << 16),
    SetPositionTargetGlobalInt = 86 | (5 << 8) | (53 << 16),
    PositionTargetGlobalInt = 87 | (150 << 8) | (51 << 16),
    HomePosition = 242 | (104 << 8) | (60 << 16),
    ExtendedSysState = 245 | (130 << 8) | (2 << 16),
    NamedValueFloat = 251 | (170 << 8) | (18 << 16),
    StatusText = 253 | (83 << 8) | (54 << 16),
}
