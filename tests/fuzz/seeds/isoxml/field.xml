<ISO11783_TaskData><XFR A="PFD00001"/><PFD A="PFD1" B="1" C="a"><PLN A="1">
<LSG A="2"><PNT C="1" D="1"/><PNT C="2" D="1"/><PNT C="1" D="2"/></LSG>
<LSG A="1"><PNT C="0" D="0"/><PNT C="9.5" D="0"/><PNT C="0" D="9"/></LSG>
</PLN><PLN A="6"><LSG A="1"><PNT C="3" D="3"/></LSG></PLN></PFD></ISO11783_TaskData>
